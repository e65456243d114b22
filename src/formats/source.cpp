#include "formats/source.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/core.h>

#include "formats/gzip.hpp"
#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "text/encoding.hpp"

namespace maxexposure {
namespace {

using namespace std::string_view_literals;

constexpr auto kSignatures = std::to_array<std::pair<std::string_view, Format>>({
    {"\0\0\x27\x0A"sv, Format::shapefile},
    {"SQLite format 3", Format::geopackage},
    {"fgb\x03", Format::flatgeobuf},
    {"II*\0"sv, Format::geotiff},
    {"MM\0*"sv, Format::geotiff},
    {"II+\0"sv, Format::geotiff},
    {"MM\0+"sv, Format::geotiff},
    {"PK\x03\x04", Format::zip},
    {"PK\x05\x06", Format::zip},
});

Format format_of_bytes(std::string_view bytes, const std::string& name) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(
        fmt::format("{}: this is an old or locked Excel workbook; save it as xlsx or CSV", name));
  }
  if (bytes.starts_with("PAR1\x15"))
    throw InputError(fmt::format("{}: this is a Parquet file; save it as a GeoPackage or CSV", name));
  const auto* const found = std::ranges::find_if(
      kSignatures, [&](const auto& signature) { return bytes.starts_with(signature.first); });
  return found == kSignatures.end() ? Format::text : found->second;
}

std::string_view without_spaces(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
}

/// Whether the next line that has anything starts another object. Within one, it would follow a comma.
bool has_object_on_each_line(std::string_view text) {
  const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
  return trimmed(text.substr(0, end)).ends_with('}') && without_spaces(text.substr(end)).starts_with('{');
}

/// Features on lines, or after record separators, become one collection. GDAL's own reader of these passes
/// over a feature that it does not understand.
void gather_features(std::string& text) {
  std::string_view rest = without_spaces(text);
  const bool has_separators = rest.starts_with("\x1E{");
  if (!has_separators && !(rest.starts_with('{') && has_object_on_each_line(rest))) return;
  std::string collection = R"({"type": "FeatureCollection", "features": [)";
  for (; !rest.empty(); rest = without_spaces(rest)) {
    const std::string_view feature = rest.substr(0, rest.find_first_of(has_separators ? "\x1E" : "\r\n"));
    rest.remove_prefix(std::min(feature.size() + 1, rest.size()));
    if (!feature.empty()) collection.append(feature).push_back(',');
  }
  collection.back() = ']';
  text = collection + '}';
}

Format format_of_text(std::string_view text, const std::string& name) {
  constexpr std::size_t kOpening = 100'000;
  text = without_spaces(text);
  const std::string_view second = without_spaces(text.substr(std::min<std::size_t>(text.size(), 1)));

  if (text.starts_with('{') && second.starts_with('"')) return Format::geojson;
  if (text.starts_with('[') && second.starts_with('{')) {
    throw InputError(
        fmt::format("{}: this is a JSON list, and not GeoJSON; save it as a FeatureCollection or CSV", name));
  }
  if (!text.starts_with('<')) return Format::text;
  const std::string_view opening = text.substr(0, kOpening);
  if (opening.find("<kml") != std::string_view::npos || opening.find("<Placemark") != std::string_view::npos)
    return Format::kml;
  if (text.starts_with("<?xml") || text.starts_with("<!") || opening.find("</") != std::string_view::npos) {
    throw InputError(
        fmt::format("{}: this is XML or HTML, and not KML; save it as a GeoPackage, GeoJSON or CSV", name));
  }
  return Format::text;
}

/// Reads the bytes, unless GDAL is to read the file where it is. Text becomes UTF-8.
GisFile take_in(const std::string& path, const SourceOptions& options, Notes& notes) {
  GisFile file{.format = Format::text, .name = display_name(path), .path = path, .bytes = ""};
  const std::string start = first_bytes(path);
  file.format =
      !start.empty() && ending_of(path) == ".dbf" ? Format::shapefile : format_of_bytes(start, file.name);
  if (file.format != Format::text && file.format != Format::zip) return file;

  file.path.clear();
  file.bytes = unpacked(read_file(path, options.threads), file.name);
  file.format = format_of_bytes(file.bytes, file.name);
  if (file.format != Format::text) return file;
  file.bytes = to_text(std::move(file.bytes), options.layer.encoding, file.name, notes);
  gather_features(file.bytes);
  file.format = format_of_text(file.bytes, file.name);
  if (file.format == Format::text) return file;
  file.bytes.erase(0, file.bytes.size() - without_spaces(file.bytes).size());
  // The declaration may name the encoding that the text had. Its line stays, for the numbers in messages.
  if (file.bytes.starts_with("<?xml "))
    file.bytes.erase(0, std::min(file.bytes.find("?>"), file.bytes.size()) + 2);
  return file;
}

}  // namespace

std::variant<Sheet, Raster> read_source(const std::string& path, const SourceOptions& options, Notes& notes) {
  GisFile file = take_in(path, options, notes);
  if ((file.format == Format::text || file.format == Format::geotiff) && !options.layer.layer.empty()) {
    throw UsageError(fmt::format("{} has no layers; leave out {}", file.name, options.layer.option));
  }
  if (file.format == Format::text) return Sheet{.name = std::move(file.name), .text = std::move(file.bytes)};
  if (file.format == Format::geotiff) return read_raster(std::move(file), options.raster, notes);
  return read_layer(std::move(file), options.layer, notes);
}

}  // namespace maxexposure

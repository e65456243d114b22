#include "formats/contents.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <utility>

#include <fmt/core.h>

#include "formats/archive.hpp"
#include "formats/ascii_grid.hpp"
#include "formats/csv_table.hpp"
#include "formats/gzip.hpp"
#include "formats/json_table.hpp"
#include "formats/kml.hpp"
#include "formats/osm/osm.hpp"
#include "formats/workbook.hpp"
#include "gis/zipped_folder.hpp"
#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"
#include "text/encoding.hpp"

namespace maxexposure {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kCatalogue = "a00000001.gdbtable";  // Of a File Geodatabase.

constexpr auto kSignatures = std::to_array<std::pair<std::string_view, GisFormat>>({
    {"\0\0\x27\x0A"sv, GisFormat::shapefile},
    {"SQLite format 3", GisFormat::geopackage},
    {"fgb\x03", GisFormat::flatgeobuf},
    {"PAR1\x15", GisFormat::parquet},
    {"II*\0"sv, GisFormat::geotiff},
    {"MM\0*"sv, GisFormat::geotiff},
    {"II+\0"sv, GisFormat::geotiff},
    {"MM\0+"sv, GisFormat::geotiff},
});

std::optional<GisFormat> gis_format_of(std::string_view bytes) {
  const auto* const found = std::ranges::find_if(
      kSignatures, [&](const auto& signature) { return bytes.starts_with(signature.first); });
  return found == kSignatures.end() ? std::nullopt : std::optional(found->second);
}

bool is_xml(std::string_view text) {
  constexpr std::size_t kOpening = 100'000;
  text = without_leading_space(text).substr(0, kOpening);
  return text.starts_with("<?xml") || text.starts_with("<!") ||
         (text.starts_with('<') && (text.find("</") != std::string_view::npos || text.starts_with("<kml")));
}

/// Null if it has none.
const Point* first_corner_of(const Shape& shape) {
  const Ring* ring = nullptr;
  if (const auto* const parts = std::get_if<Parts>(&shape); parts && !parts->empty())
    ring = &parts->front().shell;
  if (const auto* const lines = std::get_if<Polylines>(&shape); lines && !lines->empty())
    ring = lines->data();
  return ring != nullptr && !ring->empty() ? ring->data() : std::get_if<Point>(&shape);
}

/// GeoJSON is in degrees unless it says otherwise, which many programs fail to do.
void doubt_degrees(Table& table, Notes& notes) {
  std::optional<Crs>& crs = table.origin.crs;
  if (!crs || !crs->is_geographic || !table.has_shapes()) return;
  const auto is_beyond = [](const Shape& shape) {
    const Point* const point = first_corner_of(shape);
    return point && std::max(std::abs(point->x), std::abs(point->y)) > 360;
  };
  if (2 * std::ranges::count_if(*table.origin.shapes, is_beyond) <= std::ssize(*table.origin.shapes)) return;
  notes.push_back(fmt::format(
      "{}: its coordinates cannot be the degrees of {}, so it counts as having no coordinate system",
      table.name(), crs->name));
  crs.reset();
}

std::vector<std::string> with_endings(std::vector<std::string> paths, std::string_view endings) {
  std::erase_if(paths, [&](const std::string& path) { return !is_listed(ending_of(path), endings); });
  return paths;
}

/// The members of a zip file by which GDAL opens its files of this format. A geodatabase is its folder.
std::vector<std::string> members_for(GisFormat format, const std::vector<std::string>& members) {
  if (format == GisFormat::shapefile) return with_endings(members, ".shp");
  if (format == GisFormat::geotiff) return with_endings(members, ".tif .tiff");
  std::vector<std::string> folders;
  for (const std::string& member : members) {
    const std::filesystem::path path = as_path(member);
    if (path.filename() == kCatalogue) folders.push_back(path.parent_path().generic_string());
  }
  return folders;
}

/// Hands one file to the reader of its format.
class Opener {
 public:
  Opener(std::string name, const FormatOptions& options, Notes& notes)
      : name_(std::move(name)), options_(options), notes_(notes) {}

  Contents from_path(const std::string& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(as_path(path), ignored) && !is_plain_folder(path)) {
      const std::string folder = std::filesystem::canonical(as_path(path), ignored).string();
      return from_gis({.format = GisFormat::geodatabase, .name = name_, .paths = {gdal_path(folder)}});
    }
    const std::string start = first_bytes(path);
    const std::optional<GisFormat> format =
        !start.empty() && ending_of(path) == ".dbf" ? GisFormat::shapefile : gis_format_of(start);
    if (format) return from_gis({.format = *format, .name = name_, .paths = {gdal_path(path)}});

    if (const std::optional<SharedText> bytes = is_osm_pbf(start) ? map_large_file(path) : std::nullopt)
      return read_osm(bytes->view, name_, options_, notes_);
    if (std::optional<SharedText> text = options_.is_kept ? std::nullopt : map_large_file(path);
        text && is_plain_csv(text->view))
      return read_csv(std::move(*text), name_, options_.is_column_name, options_.threads, notes_);

    std::string bytes = unpacked(read_file(path, options_.threads), name_);
    if (is_zip(bytes)) return from_archive(bytes);
    return from_bytes(std::move(bytes), [&] {
      std::filesystem::path beside =
          as_path(ending_of(path) == ".gz" ? path.substr(0, path.size() - 3) : path);
      for (const char* const ending : {".prj", ".PRJ"}) {
        if (!first_bytes(beside.replace_extension(ending).string()).empty())
          return read_file(beside.string(), 1);
      }
      return std::string();
    });
  }

 private:
  /// Whether `from_bytes` would hand it to `read_csv` as it is.
  [[nodiscard]] bool is_plain_csv(std::string_view text) const {
    return options_.layer.encoding.empty() && options_.layer.layer.name.empty() && text.front() > ' ' &&
           !text.ends_with('\x1A') && !is_json(text) && !is_xml(text) && !is_ascii_grid(text) &&
           is_plain_ascii(text, options_.threads);
  }

  std::string text_of(std::string bytes) {
    return to_text(std::move(bytes), options_.layer.encoding, name_, notes_, options_.layer.fallback_encoding,
                   options_.layer.encoding_advice);
  }

  Contents from_gis(GisFile file) {
    if (file.format != GisFormat::geotiff) return read_layer(std::move(file), options_.layer, notes_);
    if (!options_.raster.tests) options_.layer.layer.refuse(name_);  // Else it names the band.
    return read_geotiff(std::move(file), options_.raster, notes_);
  }

  /// `read_prj` gives the text of a .prj file beside it, or nothing.
  Contents from_bytes(std::string bytes, const std::function<std::string()>& read_prj) {
    if (const std::optional<GisFormat> format = gis_format_of(bytes))
      return from_gis({.format = *format, .name = name_, .bytes = std::move(bytes)});
    if (bytes.starts_with("\xD0\xCF\x11\xE0")) return read_xls(bytes, name_, options_, notes_);
    if (bytes.starts_with("BZh") && bytes.find("1AY&SY") == 4)
      throw InputError(fmt::format("{}: it is packed with bzip2; unpack it first", name_));
    if (is_osm_pbf(bytes)) return read_osm(bytes, name_, options_, notes_);

    std::string text = text_of(std::move(bytes));
    if (is_osm_xml(text)) return read_osm(text, name_, options_, notes_);
    if (is_listed(ending_of(name_), ".osm .pbf") && !is_json(text)) {
      throw InputError(
          fmt::format("{}: it is no extract of OpenStreetMap, and may be a web page or an error message; "
                      "fetch the extract again",
                      name_));
    }
    if (is_json(text)) return read_json(std::move(text), name_, options_.layer.layer, notes_);
    if (is_xml(text)) return read_kml({&text, 1}, name_, options_.layer.layer, notes_);
    options_.layer.layer.refuse(name_);
    if (is_ascii_grid(text)) return read_ascii_grid(text, read_prj(), name_, options_.raster);
    return read_csv(SharedText::of(std::move(text)), name_, options_.is_column_name, options_.threads,
                    notes_);
  }

  Contents from_archive(std::string_view bytes) {
    Archive archive(bytes, name_);
    if (archive.has("xl/workbook.xml")) return read_xlsx(archive, name_, options_, notes_);
    const auto holds = [&](GisFormat format) { return !members_for(format, archive.members()).empty(); };
    if (holds(GisFormat::shapefile)) return from_zipped_gis(archive, GisFormat::shapefile);

    std::vector<std::string> documents;
    for (const std::string& member : with_endings(archive.members(), ".kml"))
      documents.push_back(text_of(archive.read(member)));
    if (!documents.empty()) return read_kml(documents, name_, options_.layer.layer, notes_);

    if (holds(GisFormat::geodatabase)) return from_zipped_gis(archive, GisFormat::geodatabase);

    // Tables beside a layer are most often notes on it.
    for (const std::string_view endings :
         {".gpkg .fgb .parquet .geojson .topojson .tif .tiff .asc .pbf .osm", ".csv .tsv .json .xls"}) {
      const std::vector<std::string> found = with_endings(archive.members(), endings);
      if (found.size() == 1) return from_member(archive, found[0]);
      if (found.empty()) continue;
      throw InputError(fmt::format("{}: the zip file holds {}: {}; unpack it, and give one", name_,
                                   counted(found.size(), "file"), quoted_list(found, kMostLayersListed)));
    }
    throw InputError(fmt::format(
        "{}: the zip file holds no table, layer or raster in a known format; unpack it, or save the "
        "table as CSV",
        name_));
  }

  /// GDAL lists the members again, as it may decode their names in another way.
  Contents from_zipped_gis(const Archive& archive, GisFormat format) {
    for (const std::string& member : with_endings(archive.members(), ".shp .gdbtable .tif .tiff"))
      archive.require_readable(member);
    const ZippedFolder folder(archive.bytes(), name_);
    GisFile file{.format = format, .name = name_};
    for (const std::string& member : members_for(format, folder.members()))
      file.paths.push_back(folder.path_of(member));
    if (file.paths.empty())
      throw InputError(fmt::format("{}: GDAL cannot read this zip file; unpack it first", name_));
    return from_gis(std::move(file));
  }

  Contents from_member(Archive& archive, const std::string& member) {
    if (ending_of(member).starts_with(".tif")) return from_zipped_gis(archive, GisFormat::geotiff);
    return from_bytes(archive.read(member), [&] {
      const std::string beside = as_path(member).replace_extension(".prj").generic_string();
      return archive.has(beside) ? archive.read(beside) : "";
    });
  }

  std::string name_;
  const FormatOptions& options_;
  Notes& notes_;
};

}  // namespace

bool is_plain_folder(const std::string& path) {
  std::error_code ignored;
  return path != "-" && std::filesystem::is_directory(as_path(path), ignored) &&
         !std::filesystem::exists(as_path(path) / kCatalogue, ignored);
}

Contents read_contents(const std::string& path, const FormatOptions& options, Notes& notes) {
  Contents contents = Opener(display_name(path), options, notes).from_path(path);
  if (const auto* const raster = std::get_if<Raster>(&contents); raster != nullptr && raster->choice)
    return raster->choice->to_table({.name = raster->name, .crs = raster->crs}, raster->grid);
  if (auto* const table = std::get_if<Table>(&contents)) doubt_degrees(*table, notes);
  return contents;
}

}  // namespace maxexposure

#include "formats/ascii_grid.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/core.h>

#include "gis/crs.hpp"
#include "maxexposure/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

constexpr std::string_view kGridKeys =
    "ncols nrows xllcorner yllcorner xllcenter yllcenter cellsize dx dy nodata_value";

/// As it is listed there, for the spellings of other programs.
std::string grid_key(std::string_view word) {
  std::string key = key_of(word.substr(0, word.find('=')));
  if (key.ends_with("centre")) key.replace(key.size() - 2, 2, "er");
  return key == "nodata" ? "nodata_value" : key;
}

std::string_view take_word(std::string_view& text) {
  text = without_leading_space(text);
  const auto* const end =
      std::ranges::find_if(text, [](char c) { return static_cast<unsigned char>(c) <= ' '; });
  const std::string_view word(text.begin(), end == text.begin() && end != text.end() ? end + 1 : end);
  text.remove_prefix(word.size());
  return word;
}

std::string_view take_value(std::string_view& text) {
  const std::string_view word = take_word(text);
  return word == "=" ? take_word(text) : word;
}

/// Such as 1,200 or 1.200.
bool may_be_thousands(std::string_view word) {
  const std::size_t mark = word.find_first_of(".,");
  return mark <= 3 && word.size() == mark + 4 && word[0] != '0' && is_digits(word.substr(0, mark)) &&
         is_digits(word.substr(mark + 1));
}

/// ArcGIS writes the decimal mark of its language. NaN is no data.
std::optional<double> grid_number(std::string_view word) {
  if (const std::optional<double> value = parse_plain_number(word)) return value;
  if (is_listed(key_of(word), "nan null na 1_#ind 1_#qnan")) return std::nan("");
  std::string plain = take_minus(word) ? "-" : "";
  plain += word.substr(plain.empty() && word.starts_with('+') ? 1 : 0);
  std::ranges::replace(plain, ',', '.');
  return parse_plain_number(plain);
}

/// A spreadsheet saves a grid with its delimiter between the words. Gives that, or else a space.
char grid_delimiter(std::string_view text) {
  text = without_leading_space(text);
  const std::string_view mark = text.substr(std::min(text.find_first_of(",; \t\r\n"), text.size()), 1);
  return mark == "," || mark == ";" ? mark[0] : ' ';
}

std::string with_spaces(std::string_view text) {
  std::string spaced(text);
  std::ranges::replace(spaced, grid_delimiter(text), ' ');
  return spaced;
}

class GridHeader {
 public:
  GridHeader(std::string_view& text, const std::string& name) : name_(name) {
    for (std::string_view rest = text; true; text = rest) {
      const std::string key = grid_key(take_word(rest));
      if (!is_listed(key, kGridKeys)) return;
      const std::string_view word = take_value(rest);
      const std::optional<double> value = grid_number(word);
      if (!value || (std::isnan(*value) && key != "nodata_value"))
        throw InputError(fmt::format("{}: its {} is {}, which is not a number", name, key, in_quotes(word)));
      values_[key] = *value;
    }
  }

  [[nodiscard]] bool has(const std::string& key) const { return values_.contains(key); }
  [[nodiscard]] double operator[](const std::string& key) const {
    if (!has(key)) throw InputError(fmt::format("{}: the grid's header has no {}", name_, key));
    return values_.at(key);
  }
  [[nodiscard]] double positive(const std::string& key, bool is_whole) const {
    const double value = (*this)[key];
    if (value > 0 && (!is_whole || value == std::floor(value))) return value;
    throw InputError(fmt::format("{}: its {} cannot be {}", name_, key, value));
  }
  [[nodiscard]] double corner(const std::string& axis, double step) const {
    return has(axis + "llcenter") ? (*this)[axis + "llcenter"] - step / 2 : (*this)[axis + "llcorner"];
  }

 private:
  const std::string& name_;
  std::map<std::string, double> values_;
};

}  // namespace

bool is_ascii_grid(std::string_view text) {
  const std::string start = with_spaces(text.substr(0, 1000));
  text = start;
  // A table's header may start with such a word, but has no number beside it.
  return is_listed(grid_key(take_word(text)), kGridKeys) && grid_number(take_value(text)).has_value() &&
         is_listed(grid_key(take_word(text)), kGridKeys);
}

Raster read_ascii_grid(std::string_view text, const std::string& prj, const std::string& name,
                       const RasterOptions& options) {
  if (!options.band.empty() && options.band != "1")
    throw InputError(fmt::format("{}: an ASCII grid has one band; leave out {}", name, options.band_flag));
  const std::string spaced = grid_delimiter(text) == ' ' ? "" : with_spaces(text);
  if (!spaced.empty()) text = spaced;
  const bool has_both_marks =
      text.find(',') != std::string_view::npos && text.find('.') != std::string_view::npos;
  const GridHeader header(text, name);
  const double columns = header.positive("ncols", true);
  const double rows = header.positive("nrows", true);
  if (columns * rows > kMostRasterCells) {
    throw LimitError(fmt::format("{}: more than {}; cut it to the area of interest", name,
                                 counted(kMostRasterCells, "cell")));
  }
  const double across = header.positive(header.has("dx") ? "dx" : "cellsize", false);
  const double down = header.positive(header.has("dy") ? "dy" : "cellsize", false);
  const double no_data =
      header.has("nodata_value") ? header["nodata_value"] : -9999;  // The format's default.
  Raster raster{
      .name = name,
      .options = options,
      .band = "the cell's value",
      .crs = prj.empty() ? std::nullopt : crs_in_prj(prj),
      .grid = {header.corner("x", across), across, 0, header.corner("y", down) + rows * down, 0, -down}};

  const auto width = static_cast<std::size_t>(columns);
  const std::size_t count = width * static_cast<std::size_t>(rows);
  for (std::size_t i = 0; i < count; ++i) {
    const std::string_view word = take_word(text);
    if (word.empty())
      throw InputError(
          fmt::format("{}: the grid is cut short, after {} of {}", name, i, counted(count, "cell")));
    const std::optional<double> value = grid_number(word);
    if (!value || (has_both_marks && may_be_thousands(word))) {
      throw InputError(fmt::format("{}: row {}, column {}: {} {}", name, i / width + 1, i % width + 1,
                                   in_quotes(word),
                                   value ? "may have a thousands separator, as the grid has both points and "
                                           "commas; write one decimal mark, and no separator"
                                         : "is not a number"));
    }
    // The least float is often written with other digits in the header than in the cells.
    const bool is_least = no_data < -1e38 && *value < -1e38;
    if (!std::isnan(*value) && *value != no_data && !is_least) raster.add(i % width, i / width, *value);
  }
  if (!take_word(text).empty())
    throw InputError(fmt::format("{}: there are more than the header's {}", name, counted(count, "cell")));
  raster.finish();
  return raster;
}

}  // namespace maxexposure

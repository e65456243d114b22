#include "formats/data_text.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string_view>

#include "formats/ascii_grid.hpp"
#include "formats/json_table.hpp"
#include "support/text.hpp"
#include "text/csv.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

/// Most lines have as many cells. Lines of prose may too, but they have a space after each mark, and one
/// number at most, such as a year.
bool is_split_by(std::string_view text, char delimiter) {
  constexpr std::size_t kMostLines = 100;
  constexpr std::size_t kLongCell = 10'000;
  struct Alike {
    std::size_t lines = 0;
    std::ptrdiff_t numbers = 0;
    bool is_tight = false;  // Whether a line has no space after its marks.
  };
  std::map<std::size_t, Alike> by_width;
  std::size_t lines = 0;
  CsvRecord record;
  for (std::size_t at = 0; at < text.size() && lines < kMostLines; at = record.end) {
    record.read(text, at, delimiter);
    // The text may end within the first polygon.
    if (record.fault == CsvFault::unclosed_quote && lines == 1 && text.size() - at > kLongCell) return true;
    if (record.fault != CsvFault::none) break;
    if (record.filled_count() == 0) continue;
    ++lines;
    if (record.cells.size() < 2) continue;
    Alike& alike = by_width[record.cells.size()];
    ++alike.lines;
    alike.is_tight |=
        text.substr(at, record.end - at).find(std::string{delimiter, ' '}) == std::string_view::npos;
    alike.numbers +=
        std::ranges::count_if(record.cells, [](const CsvCell& cell) { return is_number(cell.raw); });
  }
  return std::ranges::any_of(by_width, [&](const auto& entry) {
    const Alike& alike = entry.second;
    return (alike.is_tight || alike.numbers > 1) && alike.lines >= 2 && 2 * alike.lines >= lines;
  });
}

}  // namespace

bool may_be_data(std::string start, bool is_called_table) {
  // That leaves the delimiters and the digits of UTF-16, and drops a byte-order mark.
  std::erase(start, '\0');
  std::string_view text = start;
  text = without_leading_space(
      text.substr(std::min(text.find_first_not_of("\xEF\xBB\xBF\xFE\xFF"), text.size())));
  const auto has = [&](std::string_view piece) { return text.find(piece) != std::string_view::npos; };
  if (is_json(text)) {
    constexpr auto kKeys = std::to_array<std::string_view>(
        {R"("features")", R"("geometry")", R"("coordinates")", R"("Topology")", R"("arcs")", R"("elements")",
         R"("durations")", R"("distances")"});
    return text.starts_with('[') || std::ranges::any_of(kKeys, has);
  }
  if (has("<kml") || has("<Placemark") || has("<osm") || is_ascii_grid(text)) return true;
  if (is_called_table) return text.find_first_of("\r\n") < text.find_last_not_of(" \t\r\n");
  return std::ranges::any_of(std::string_view(",;\t|"),
                             [&](char delimiter) { return is_split_by(text, delimiter); });
}

}  // namespace maxexposure

#include "load/roads/one_way_column.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <string>

#include <fmt/core.h>

#include "table/columns.hpp"

namespace maxexposure {
namespace {

/// In lower case, with its sign.
std::string spelling_of(const Cell& cell) {
  std::string text = cell.text();
  if (const std::optional<double> number = parse_plain_number(text)) return fmt::format("{}", *number);
  return key_of(text);
}

/// To Esri, "N" is no travel at all.
std::optional<OneWay> one_way_in(const std::string& spelling, bool is_esri) {
  if (is_listed(spelling, "yes y true 1 f ft forward along with")) return OneWay::along;
  if (is_listed(spelling, "-1 t tf reverse reversed backward against")) return OneWay::against;
  if (spelling == "reversible" || (spelling == "n" && is_esri)) return OneWay::closed;
  if (spelling.empty() || is_listed(spelling, "no n false 0 b both bi tw two_way twoway alternating"))
    return OneWay::no;
  return std::nullopt;
}

std::set<std::string> spellings_in(const Table& table, Column column) {
  constexpr std::size_t kMostSpellings = 50;
  std::set<std::string> spellings;
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count() && spellings.size() < kMostSpellings; ++row) {
    if (cells.try_seek(row).empty()) spellings.insert(spelling_of(cells[column]));
  }
  return spellings;
}

}  // namespace

std::vector<OneWay> read_one_way_column(Table& table, Column column, const Reader& reader) {
  table.fields[column].is_used = true;
  const std::set<std::string> spellings = spellings_in(table, column);
  const bool is_esri = spellings.contains("ft") || spellings.contains("tf");
  if ((spellings.contains("t") || spellings.contains("f")) && !spellings.contains("b")) {
    reader.notes().push_back(
        fmt::format("{}: in column {}, F is read as along the line and T as against it, as Geofabrik writes "
                    "them; if they "
                    "mean false and true, write no and yes",
                    table.name(), in_quotes(table.fields[column].name)));
  }
  std::vector<OneWay> all(table.row_count());
  for_each_row(table, reader.row_options(), [&](const Row& row) {
    const std::optional<OneWay> found = one_way_in(spelling_of(row[column]), is_esri);
    if (!found || row[column].kind == Cell::Kind::unknown) {
      table.reject(row.number(), column,
                   in_quotes(row.known_text(column)) +
                       " is no direction; write yes for along the line, -1 for against it, or no for both");
    }
    all[row.number()] = *found;
  });
  return all;
}

void check_unused_one_ways(const Table& table, Notes& notes) {
  for (Column column = 0; column < table.width(); ++column) {
    const std::string& name = table.fields[column].name;
    const std::string key = key_of(name);
    const bool is_named_so =
        key.find("oneway") != std::string::npos || key.find("one_way") != std::string::npos;
    if (!is_named_so && !is_listed(key, "dir direction trafdir travel_dir dir_travel")) continue;
    const auto is_one_way = [&](const std::string& spelling) {
      const std::optional<OneWay> found = one_way_in(spelling, false);
      return found != OneWay::no && (found || is_named_so);
    };
    if (std::ranges::none_of(spellings_in(table, column), is_one_way)) continue;
    return notes.push_back(
        fmt::format("{0}: every road is travelled both ways, though column {1} seems to say otherwise; add "
                    "--road-oneway {1}, or confirm that with --road-oneway none",
                    table.name(), in_quotes(name)));
  }
}

}  // namespace maxexposure

// RFC 4180 in UTF-8, with the place of each row in two more columns.
#include "text/csv.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "answers/steps_table.hpp"
#include "output/layers/writers.hpp"
#include "text/encoding.hpp"

namespace maxexposure {
namespace {

/// Excel needs a mark to read UTF-8, and some programs trip over one, so only files that need it get it.
bool needs_mark(const Features& table) {
  std::vector<std::string> values;
  for (std::size_t i = 0; i < table.size(); ++i) {
    table.values(i, values);
    if (!std::ranges::all_of(values, is_ascii)) return true;
  }
  return !std::ranges::all_of(table.fields(), is_ascii, &OutputField::name);
}

/// The users' columns of all tables, each name once, and then ours.
std::vector<std::string> header_of(std::span<const Features> tables) {
  std::vector<std::string> header;
  std::unordered_set<std::string_view> names;
  for (const Features& table : tables) {
    for (const OutputField& field : table.fields()) {
      if (names.insert(field.name).second) header.push_back(field.name);
    }
  }
  std::ranges::stable_partition(header, [](const std::string& name) { return !name.starts_with("mx_"); });
  if (const auto placed = std::ranges::find_if(tables, &Features::has_geometry); placed != tables.end()) {
    header.emplace_back(placed->crs() ? "mx_lon" : "mx_x");
    header.emplace_back(placed->crs() ? "mx_lat" : "mx_y");
  }
  return header;
}

}  // namespace

void write_csv(std::span<const Features> tables, StagedFile& file) {
  const std::vector<std::string> header = header_of(tables);
  std::string text = std::ranges::any_of(tables, needs_mark) ? "\xEF\xBB\xBF" : "";
  append_line(text, header);
  file.append(text);
  std::unordered_map<std::string_view, std::size_t> column_of;
  for (std::size_t column = 0; column < header.size(); ++column) column_of.emplace(header[column], column);
  for (const Features& table : tables) {
    std::vector<std::size_t> columns;
    for (const OutputField& field : table.fields()) columns.push_back(column_of.at(field.name));
    const std::vector<Point> places = table.places();
    std::vector<std::string> values;
    std::vector<std::string> cells(header.size());
    for (std::size_t i = 0; i < table.size(); ++i) {
      table.values(i, values);
      for (std::size_t j = 0; j < values.size(); ++j) cells[columns[j]] = std::move(values[j]);
      if (!places.empty()) {
        cells[cells.size() - 2] = optional_cell(places[i].x);
        cells.back() = optional_cell(places[i].y);
      }
      text.clear();
      append_line(text, cells);
      file.append(text);
    }
  }
}

}  // namespace maxexposure

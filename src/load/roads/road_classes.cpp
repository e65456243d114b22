#include "load/roads/road_classes.hpp"

#include <array>
#include <cmath>
#include <set>
#include <variant>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "table/columns.hpp"

namespace maxexposure {
namespace {

struct ClassSpeeds {
  std::string_view name;
  std::array<int, 3> kmh;  // For each Mode. 0 is closed.
};

// Means over a trip in free traffic, with its junctions. They are our own round figures, and no measurement.
constexpr auto kBuiltInSpeeds = std::to_array<ClassSpeeds>({
    {"motorway", {90, 90, 0}},      {"motorway_link", {45, 45, 0}},
    {"trunk", {70, 70, 5}},         {"trunk_link", {40, 40, 5}},
    {"primary", {50, 50, 5}},       {"primary_link", {30, 30, 5}},
    {"secondary", {40, 40, 5}},     {"secondary_link", {30, 30, 5}},
    {"tertiary", {35, 35, 5}},      {"tertiary_link", {25, 25, 5}},
    {"unclassified", {30, 30, 5}},  {"residential", {25, 25, 5}},
    {"road", {25, 25, 5}},          {"service", {15, 15, 5}},
    {"living_street", {10, 10, 5}}, {"busway", {0, 35, 0}},
    {"track", {0, 10, 5}},          {"pedestrian", {0, 10, 5}},
    {"footway", {0, 0, 5}},         {"path", {0, 0, 5}},
    {"cycleway", {0, 0, 5}},        {"bridleway", {0, 0, 5}},
    {"steps", {0, 0, 3}},           {"ferry", {15, 15, 15}},
});

/// Such a row is most likely misspelt, and the class that was meant keeps its speed.
void note_unused_classes(std::set<std::string> added, const Table& ways, const std::string& file,
                         Notes& notes) {
  const std::optional<Column> column = find_column(ways, "highway");
  Row cells(ways);
  for (std::size_t row = 0; column && row < ways.row_count() && !added.empty(); ++row)
    added.erase(cells.seek(row)[*column].text());
  if (added.empty()) return;
  notes.push_back(fmt::format(
      "{}: no road has the class {}, nor does the table that \"maxexposure speeds\" prints; is it misspelt?",
      file, quoted_list(std::vector(added.begin(), added.end()), 8)));
}

/// Returns those that are new.
std::set<std::string> read_classes(Table& table, Mode mode, const Reader& reader, RoadClasses& classes) {
  const std::optional<Column> names = find_column(table, "class");
  const std::optional<Column> speeds = find_column(table, std::string(name_of(mode)));
  if (!names || !speeds) {
    fail_missing(table, fmt::format("column {}", in_quotes(names ? name_of(mode) : "class")),
                 "start from the table that \"maxexposure speeds\" prints");
  }
  const std::vector<double> kmh =
      reader.numbers(table, {.column = *speeds, .quantity = Quantity::class_speed});
  std::set<std::string> seen;
  std::set<std::string> added;
  for_each_row(table, reader.in_order(), [&](const Row& row) {
    const std::string name = row.known_text(*names);
    if (name.empty()) table.reject(row.number(), names, "the class is empty");
    if (!seen.insert(name).second)
      table.fail(row.number(), *names, in_quotes(name) + " repeats an earlier row");
    const double speed = kmh[row.number()];
    if (classes.insert_or_assign(name, std::isnan(speed) ? std::nullopt : std::optional(speed)).second)
      added.insert(name);
  });
  return added;
}

}  // namespace

std::string built_in_speeds() {
  std::string text = "class,car,emergency,foot\n";
  for (const auto& [name, speeds] : kBuiltInSpeeds) {
    text += name;
    for (const int kmh : speeds) text += kmh == 0 ? "," : fmt::format(",{}", kmh);
    text += '\n';
  }
  return text;
}

RoadClasses road_classes(Mode mode, const std::string& path, const Table& ways, const Reader& reader) {
  RoadClasses classes;
  for (const auto& [name, speeds] : kBuiltInSpeeds) {
    const int kmh = speeds.at(static_cast<std::size_t>(mode));
    classes[std::string(name)] = kmh == 0 ? std::nullopt : std::optional<double>(kmh);
  }
  if (path.empty()) return classes;
  // A row that was left out would quietly keep its built-in speed, so none is.
  Account account;
  const Reader strict = reader.without_skipping(account);
  Contents contents = strict.open({.role = kSpeeds, .path = path});
  auto* const table = std::get_if<Table>(&contents);
  if (table == nullptr) throw InputError(fmt::format("{}: --speeds takes a table", printable(path)));
  try {
    note_unused_classes(read_classes(*table, mode, strict, classes), ways, table->name(), account.notes);
  } catch (const BadRow& bad) {
    strict.fail_for(bad, false);
  }
  reader.notes().insert(reader.notes().end(), account.notes.begin(), account.notes.end());
  return classes;
}

}  // namespace maxexposure

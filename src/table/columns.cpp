#include "table/columns.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "text/number.hpp"

namespace maxexposure {
namespace {

/// Each role's names, between spaces.
constexpr auto kNames = std::to_array<std::pair<Role, std::string_view>>({
    {Role::x, " x "},
    {Role::y, " y "},
    {Role::longitude, " lon lng long longitude "},
    {Role::latitude, " lat latitude "},
    {Role::weight, " weight population pop demand "},
    {Role::radius, " radius range "},
    {Role::xmin, " xmin x_min minx min_x "},
    {Role::ymin, " ymin y_min miny min_y "},
    {Role::xmax, " xmax x_max maxx max_x "},
    {Role::ymax, " ymax y_max maxy max_y "},
    {Role::polygon, " wkt geometry geom the_geom wkt_geom "},
    {Role::pair_point,
     " point point_id pointid demand_id demand_point client client_id customer customer_id "},
    {Role::pair_range,
     " range range_id rangeid facility facility_id site site_id station station_id sensor sensor_id "},
    {Role::distance, " distance dist time travel_time duration minutes cost total_cost "},
});

template <class Matches>
std::vector<Column> columns_that(const Table& table, const Matches& matches) {
  std::vector<Column> found;
  for (Column column = 0; column < table.columns().size(); ++column) {
    if (matches(table.columns()[column])) found.push_back(column);
  }
  return found;
}

std::optional<Column> the_only(const Table& table, const std::vector<Column>& found,
                               std::string_view option) {
  if (found.empty()) return std::nullopt;
  if (found.size() == 1) return found[0];
  const std::string& first = table.columns()[found[0]];
  const std::string& second = table.columns()[found[1]];
  if (first == second) {
    table.fail(fmt::format("columns {} and {} are both named {}; rename one", found[0] + 1, found[1] + 1,
                           in_quotes(first)));
  }
  table.fail(fmt::format("columns {} and {} fit equally; {}", in_quotes(first), in_quotes(second),
                         option.empty() ? "rename one" : fmt::format("choose with {}", option)));
}

}  // namespace

bool fits(const std::string& key, Role role) {
  const auto is_listed = [&](std::string_view name) {
    const auto* const names = std::ranges::find(kNames, role, &std::pair<Role, std::string_view>::first);
    return names->second.find(fmt::format(" {} ", name)) != std::string_view::npos;
  };
  if (is_listed(key)) return true;
  const std::size_t cut = key.find('_');
  return role == Role::radius && cut != std::string::npos && is_listed(key.substr(0, cut)) &&
         find_unit(key.substr(cut + 1));
}

bool fits_any(const std::string& key) {
  return std::ranges::any_of(kNames, [&](const auto& names) { return fits(key, names.first); });
}

std::optional<Unit> unit_in_name(std::string_view name) {
  const std::string key = key_of(name);
  // From the longest ending, so that "nautical_miles" is not taken for "miles".
  for (std::size_t start = 0; start < key.size(); start = std::min(key.find('_', start), key.size()) + 1) {
    if (const std::optional<Unit> unit = find_unit(key.substr(start))) return unit;
  }
  return std::nullopt;
}

std::optional<Column> find_column(const Table& table, Role role, std::string_view option) {
  std::vector<Column> found =
      columns_that(table, [&](const std::string& name) { return fits(key_of(name), role); });
  // An index named "demand" or "range" numbers the rows, and measures nothing.
  if (role == Role::weight || role == Role::radius || role == Role::distance)
    std::erase(found, table.index());
  return the_only(table, found, option);
}

std::optional<Column> find_column(const Table& table, const std::string& name) {
  std::vector<Column> found = columns_that(table, [&](const std::string& other) { return other == name; });
  if (found.empty())
    found = columns_that(table, [&](const std::string& other) { return key_of(other) == key_of(name); });
  return the_only(table, found, "");
}

Column chosen_column(const Table& table, const std::string& name, std::string_view option) {
  if (const std::optional<Column> column = find_column(table, name)) return *column;
  fail_missing(
      table, fmt::format("column {} for {}", in_quotes(name), option),
      table.columns().empty() ? "leave the option out" : suggestion(name, table.columns()).substr(2));
}

void fail_missing(const Table& table, std::string_view what, std::string_view remedy) {
  constexpr std::size_t kMostListed = 15;
  const std::vector<std::string>& columns = table.columns();
  std::string list;
  for (Column column = 0; column < std::min(columns.size(), kMostListed); ++column) {
    list += (column > 0 ? ", " : "") + in_quotes(columns[column]);
  }
  if (columns.size() > kMostListed) list += ", ...";
  if (columns.empty()) list = "its columns, as it has none";
  if (table.layer()) table.fail(fmt::format("no {} among {}; {}", what, list, remedy));
  if (std::ranges::any_of(columns,
                          [](const std::string& name) {
                            return name.find_first_of(".,") != std::string::npos && is_number(name);
                          }) ||
      std::ranges::all_of(columns, is_number)) {
    remedy = "the first row must be a header with the columns' names";
  }
  table.fail(fmt::format("no {} among {}; {}", what, list, remedy));
}

std::string name_of(const Table& table, Column column) {
  const std::string& name = table.columns()[column];
  return name.empty() ? fmt::format("column {}", column + 1) : printable(name);
}

}  // namespace maxexposure

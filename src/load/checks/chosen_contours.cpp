// A test that chooses one contour can lose more than was meant: the middle of each ring, or a whole facility.
#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "load/checks/checks.hpp"
#include "load/checks/facility_rows.hpp"
#include "table/row.hpp"
#include "table/vocabulary.hpp"

namespace maxexposure {
namespace {

void check_files(const Table& table, Column file, Notes& notes) {
  const std::vector<std::string> names = texts_of(table, file);
  std::set<std::string> seen(names.begin(), names.end());
  std::vector<std::string> lost;
  for (const Table& unchosen : table.set_aside.unchosen) {
    for (const std::string& name : texts_of(unchosen, file)) {
      if (seen.insert(name).second) lost.push_back(name);
    }
  }
  if (lost.empty()) return;
  notes.push_back(fmt::format("{}: no row of {} passes --range-where, which leaves out {}", table.name(),
                              quoted_list(lost, 5), counted(lost.size(), "range")));
}

}  // namespace

void check_chosen_contours(const Table& table, const Ranges& ranges, Notes& notes) {
  const auto limit = std::ranges::find_if(
      table.fields, [](const Field& field) { return field.is_tested && suggests_contour(field.name); });
  if (limit == table.fields.end()) return;
  if (table.origin.file) check_files(table, *table.origin.file, notes);
  const FacilityRows all(table, ranges);
  const auto rings = static_cast<std::size_t>(std::ranges::count(all.footprints, true, &Footprint::is_ring));
  if (10 * rings < 9 * table.row_count()) return;
  notes.push_back(
      fmt::format("{}: the chosen rows are rings, which leave their middles uncovered; keep the inner ones "
                  "too, with <= in "
                  "the test of {}, and join them with --group-by",
                  table.name(), in_quotes(limit->name)));
}

}  // namespace maxexposure

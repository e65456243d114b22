#include "table/cell_choice.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/path.hpp"
#include "table/typed_store.hpp"

namespace maxexposure {

CellChoice::CellChoice(std::span<const RowTest> tests, const std::string& file, const std::string& flag) {
  for (const RowTest& test : tests) {
    if (key_of(test.column) != "value") continue;
    const bool may_be_list =
        test.relation == RowTest::Relation::equal || test.relation == RowTest::Relation::unequal;
    tests_.push_back({.relation = test.relation, .bounds = {}});
    for (const std::string& text : may_be_list ? split_list(test.value) : std::vector{test.value}) {
      const std::optional<double> bound = parse_plain_number(text);
      if (!bound) {
        throw UsageError(
            fmt::format("{} {}: the cells of a raster are numbers; write one with a decimal point", flag,
                        in_quotes(test.text)));
      }
      tests_.back().bounds.push_back(*bound);
    }
  }
  if (!tests_.empty()) return;
  throw InputError(
      fmt::format("{}: it is a raster, so say which of its cells count, as in {} 'value>=0.5'; a "
                  "raster of people is the POINTS, and comes first",
                  file, flag));
}

/// A depth of 0.7 is stored as a float that is a little less, or as 70 times 0.01, which is a little more.
double CellChoice::as_meant(double value) const {
  constexpr double kRounding = 1e-12;
  for (const Test& test : tests_) {
    for (const double bound : test.bounds) {
      const bool is_its_float =
          std::abs(bound) < std::numeric_limits<float>::max() && static_cast<float>(bound) == value;
      if (is_its_float || std::abs(value - bound) <= kRounding * std::abs(bound)) return bound;
    }
  }
  return value;
}

bool CellChoice::passes(const Test& test, double value) {
  using enum RowTest::Relation;
  switch (test.relation) {
    case at_most:
      return value <= test.bounds[0];
    case at_least:
      return value >= test.bounds[0];
    case under:
      return value < test.bounds[0];
    case over:
      return value > test.bounds[0];
    default:
      return (std::ranges::count(test.bounds, value) > 0) == (test.relation == equal);
  }
}

void CellChoice::add(std::size_t column, std::size_t row, double value) {
  if (!std::isfinite(value)) return;
  value = as_meant(value);
  greatest_ = std::max(greatest_, value);
  if (!std::ranges::all_of(tests_, [&](const Test& test) { return passes(test, value); })) return;
  least_passed_ = std::min(least_passed_, value);
  if (runs_.empty() || runs_.back().row != row || runs_.back().end != column) {
    const auto first = static_cast<std::uint32_t>(column);
    runs_.push_back({.row = static_cast<std::uint32_t>(row), .first = first, .end = first});
  }
  ++runs_.back().end;
}

Table CellChoice::to_table(Origin origin, const std::array<double, 6>& grid) const {
  Parts parts = outline_of_cells(runs_);
  const auto place = [&](Ring& ring) {
    for (Point& corner : ring) corner = place_in_grid(grid, corner);
  };
  for (PolygonPart& part : parts) {
    place(part.shell);
    std::ranges::for_each(part.holes, place);
  }
  auto store = std::make_shared<TypedStore>(TypedStore::numbered("raster"));
  store->set(store->add_row(), 0, Cell::of_text(as_path(origin.name).stem().string()));
  store->set(0, 1, Cell::of_real(runs_.empty() ? greatest_ : least_passed_));
  origin.row_noun = "cell";
  origin.has_valid_shapes = true;
  origin.shapes_name = "the outline of the cells";
  origin.shapes = std::make_shared<const std::vector<Shape>>(1, std::move(parts));
  return {std::move(origin),
          std::move(store),
          {{.name = "name", .type = FieldType::text}, {.name = "value", .type = FieldType::real}}};
}

}  // namespace maxexposure

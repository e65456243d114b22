// The exported program, against brute force on every set of choices.
#include "output/models/program.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <gmock/gmock.h>

#include "support/linked.hpp"

namespace maxexposure::test {
namespace {

using models::Kind;
using models::Program;

/// The objective for these choices, with each other variable at 1 if its rows allow that.
Weight best_objective(const Program& program, RangeSet chosen) {
  std::vector<std::int64_t> values(program.variables.size(), 1);
  for (std::size_t i = 0; i < program.choice_count; ++i)
    values[i] = (chosen & only(program.variables[i].number - 1)) != 0 ? 1 : 0;
  for (const Kind kind : {Kind::gone, Kind::exposed}) {
    for (std::size_t number = 0; number < program.row_count(); ++number) {
      const auto row = program.row(number);
      std::int64_t sum = 0;
      for (const models::Term& term : row) sum += term.factor * values[term.variable];
      const models::Variable& first = program.variables[row[0].variable];
      if (first.kind == kind && sum > 0) values[row[0].variable] = 0;
      // Else it could gain by a fraction.
      EXPECT_TRUE(first.is_binary || row[0].factor == 1);
    }
  }
  Weight weight = program.already;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (program.variables[i].kind == Kind::exposed && values[i] == 1) weight += program.variables[i].value;
  }
  return weight;
}

TEST(ExportedProgram, GivesEachSetThatFitsItsExposedWeight) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const Linked linked = linked_instance(seed, 8);
    Dice dice(seed + 1);
    const RangeSet safe = random_set(linked.size(), 8, dice);
    Dataset dataset;
    dataset.coverage = coverage_of(linked);
    dataset.protected_ranges = list_of(safe);
    const bool has_costs = dice.one_in(2);
    for (std::size_t each = 0; each < linked.size(); ++each)
      dataset.costs.push_back(has_costs ? dice.whole(0, 3) : 1);
    const std::size_t most = dice.below(6);
    const Program program = models::program_of(
        dataset, has_costs ? ExportOptions{.budget = static_cast<double>(most)} : ExportOptions{.k = most});

    for (RangeSet set = 0; set < only(linked.size()); ++set) {
      double cost = 0;
      for (const Index each : list_of(set)) cost += dataset.costs[each];
      if (cost > static_cast<double>(most)) continue;
      // What is no choice must gain nothing.
      const Weight expected = linked.exposed(set & linked.choices() & ~safe, safe);
      ASSERT_LE(std::abs(best_objective(program, set) - expected), 1e-15L * dataset.coverage.total_weight());
    }
  }
}

/// Of one point, which all the ranges hold.
std::vector<std::string> rows_for_one_point(const std::vector<Supply>& supplies, Supply need, std::size_t k,
                                            const std::vector<Dependency>& on_one_asset = {}) {
  std::vector<Pair> pairs;
  pairs.reserve(supplies.size());
  for (Index range = 0; range < supplies.size(); ++range) pairs.push_back({.point = 0, .range = range});
  Dataset dataset;
  dataset.coverage = Coverage::from_pairs(1, supplies.size(), pairs)
                         .with_supplies(supplies)
                         .with_need(need)
                         .with_causes(on_one_asset.empty() ? 0 : 1, on_one_asset);
  const Program program = models::program_of(dataset, {.k = k});
  std::vector<std::string> rows(program.row_count());
  for (std::size_t number = 0; number < rows.size(); ++number) {
    for (const models::Term& term : program.row(number))
      rows[number] += std::to_string(term.factor) + program.variables[term.variable].name() + " ";
  }
  return rows;
}

TEST(ExportedProgram, HasTightRows) {
  using testing::ElementsAre;
  // A loss of 7 exposes: the 9 is capped, and the rest are halved.
  EXPECT_THAT(rows_for_one_point({9, 4, 4, 2}, 13, 4), ElementsAre("4y0 -4x1 -2x2 -2x3 -1x4 "));
  // The first would do by itself, so it must go.
  EXPECT_THAT(rows_for_one_point({8, 4, 4}, 8, 4), ElementsAre("1y0 -1x1 ", "1y0 -1x2 -1x3 "));
  // Two choices cannot take three ranges, unless one of them is a cause.
  EXPECT_THAT(rows_for_one_point({1, 1, 1, 1}, 2, 2), ElementsAre());
  EXPECT_THAT(rows_for_one_point({1, 1, 1, 1}, 2, 2, {{0, 4}, {1, 4}}),
              ElementsAre("1g1 -1x1 -1x5 ", "1g2 -1x2 -1x5 ", "3y0 -1g1 -1g2 -1x3 -1x4 "));
  // The asset takes two ranges, where one is enough.
  EXPECT_THAT(rows_for_one_point({1, 1}, 2, 1, {{0, 2}, {1, 2}}), testing::Contains("1y0 -1x1 -1x2 -1x3 "));
}

}  // namespace
}  // namespace maxexposure::test

#include "proof/model.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace maxexposure::proof {

Model::Model(const Dataset& dataset, std::size_t k, std::optional<double> budget)
    : dataset_(dataset),
      network_(require_provable(dataset.coverage)),
      limit_(whole_costs(dataset.coverage.range_count(), dataset.costs, k, budget)) {
  const Coverage& coverage = dataset.coverage;
  std::vector<double> weights;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    const auto ranges = coverage.ranges_of(group);
    if (!network_.can_expose(group, coverage.range_count()) || !fits(ranges)) continue;
    groups_.push_back(group);
    weights.push_back(coverage.weight_of(group));
    first_rows_.push_back(first_rows_.back() + ranges.size());
  }
  objective_ = whole_weights(weights);
}

bool Model::fits(std::span<const Index> ranges) const {
  return std::ranges::all_of(
      ranges, [&, room = budget()](Index range) mutable { return (room -= cost_of(range)) >= 0; });
}

Id Model::row_of(Index group, Index range) const {
  const auto ranges = ranges_of(group);
  return first_rows_[group] + static_cast<Id>(std::ranges::lower_bound(ranges, range) - ranges.begin());
}

std::optional<Id> Model::protection_of(Index range) const {
  const std::vector<Index>& all = dataset_.protected_ranges;
  const auto found = std::ranges::lower_bound(all, range);
  if (found == all.end() || *found != range) return std::nullopt;
  return first_rows_.back() + static_cast<Id>(found - all.begin());
}

void Model::write(TextFile& file) const {
  file.put("* #variable= ", range_count() + group_count(), " #constraint= ", row_count(), "\n");
  file.put(fmt::format("* Maximum exposure. The objective is minus the newly exposed weight, times {}.\n",
                       scale()));
  file.put("* x is 1 for a removed range, and y for an exposed group of points.\n");
  file.put("min:");
  for (Index group = 0; group < group_count(); ++group) file.put(" -", weight_of(group), " y", group + 1);
  file.put(" ;\n");
  for (Index range = 0; range < range_count(); ++range) file.put(-cost_of(range), " x", range + 1, " ");
  file.put(">= ", -budget(), " ;\n");
  for (Index group = 0; group < group_count(); ++group) {
    for (const Index range : ranges_of(group)) file.put("1 x", range + 1, " -1 y", group + 1, " >= 0 ;\n");
  }
  for (const Index range : dataset_.protected_ranges) file.put("-1 x", range + 1, " >= 0 ;\n");
  // Last, as SCIP takes a scale for the objective from the comments at the top.
  for (Index range = 0; range < range_count(); ++range)
    file.put("* x", range + 1, " is ", printable(dataset_.range_ids[range]), "\n");
}

}  // namespace maxexposure::proof

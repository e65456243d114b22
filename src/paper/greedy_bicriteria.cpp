// Removes the ranges of the alpha heaviest groups, for any ranges (Algorithm 1; Lemmas 4 and 5).
//
// Groups in more than k ranges are left out, as no k removals expose them. If k ranges can expose at most C
// groups, the alpha heaviest weigh at least alpha / C of the optimum. The shapes bound C, and docs/paper.md
// works the bounds out. The cost is linear in the number of groups.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "paper/algorithms.hpp"

namespace maxexposure::paper {
namespace {

/// The sets of 1 to `ply` out of k ranges.
double subsets(double k, std::size_t ply) {
  double count = 0;
  double of_size = 1;
  for (std::size_t size = 1; size <= ply; ++size) {
    of_size = of_size * (k - static_cast<double>(size - 1)) / static_cast<double>(size);
    count += of_size;
  }
  return count;
}

/// Up to this radius, two circles on the ellipsoid cross at most twice.
bool are_pseudodisks(const std::vector<GeodesicDisk>& disks) {
  constexpr double kLargestMetres = 5'000'000;
  return std::ranges::all_of(disks, [](const GeodesicDisk& disk) { return disk.metres <= kLargestMetres; });
}

/// The most groups that k ranges can expose, if none is in more than `ply` ranges.
double most_groups(const Layout* layout, double k, std::size_t ply) {
  const double any = subsets(k, ply);
  if (layout == nullptr) return any;
  const Ranges& ranges = layout->ranges;
  if (std::holds_alternative<std::vector<Interval>>(ranges)) return std::min(any, 2 * k - 1);
  if (std::holds_alternative<std::vector<Rectangle>>(ranges)) return std::min(any, (2 * k - 1) * (2 * k - 1));
  if (std::holds_alternative<std::vector<Disk>>(ranges)) {
    return std::min({any, k * k - k + 1, 6 * std::numbers::e * static_cast<double>(ply + 1) * k + k});
  }
  const auto* on_earth = std::get_if<std::vector<GeodesicDisk>>(&ranges);
  return on_earth != nullptr && are_pseudodisks(*on_earth) ? std::min(any, k * k - k + 2) : any;
}

}  // namespace

Answer run_greedy_bicriteria(Run& run) {
  const Coverage& coverage = run.coverage();
  const std::size_t alpha = run.options().alpha.value_or(run.options().k);
  std::vector<std::pair<double, Index>> groups;  // The weight is negated, so that the heaviest sort first.
  std::size_t ply = 0;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (!run.network().can_expose(group, run.budget())) continue;
    groups.emplace_back(-coverage.weight_of(group), group);
    ply = std::max(ply, coverage.ranges_of(group).size());
  }
  if (groups.empty()) return {.removed = {}, .guarantee = {.max_removed = 0, .min_fraction = 1}, .bound = 0};
  if (alpha < groups.size()) {
    std::ranges::nth_element(groups, groups.begin() + static_cast<std::ptrdiff_t>(alpha));
    groups.resize(alpha);
  }

  const double share =
      static_cast<double>(alpha) / most_groups(run.layout(), static_cast<double>(run.budget()), ply);
  Answer answer{
      .removed = {},
      .guarantee = {.max_removed = saturated_product(alpha, ply), .min_fraction = std::min(share, 1.0)}};
  for (const auto& [weight, group] : groups) {
    const auto ranges = coverage.ranges_of(group);
    answer.removed.insert(answer.removed.end(), ranges.begin(), ranges.end());
  }
  return answer;
}

}  // namespace maxexposure::paper

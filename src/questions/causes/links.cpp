#include "questions/causes/links.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "model/fragile_roads.hpp"

namespace maxexposure::solver {

Links::Links(const Coverage& coverage, std::span<const Index> protected_ranges) {
  if (coverage.dependencies().empty()) return;
  const std::vector<char> is_protected = flags_of(coverage, protected_ranges);
  causes_.resize(coverage.range_count());
  dependants_.resize(coverage.range_count());
  for (const auto [range, cause] : coverage.dependencies()) {
    if (is_protected[range] != 0) continue;
    causes_[range].push_back(cause);
    dependants_[cause].push_back(range);
  }
}

std::span<const Index> LinkWalk::walk(Index from, const std::vector<std::vector<Index>>& steps,
                                      std::size_t most) {
  found_.assign(1, from);
  if (steps.empty()) return found_;
  is_found_[from] = 1;
  for (std::size_t i = 0; i < found_.size() && found_.size() <= most; ++i) {
    for (const Index next : steps[found_[i]]) {
      if (std::exchange(is_found_[next], 1) == 0) found_.push_back(next);
    }
  }
  for (const Index range : found_) is_found_[range] = 0;
  return found_;
}

std::vector<Index> road_assets_in(const Network& network) {
  std::vector<Index> roads;
  const Coverage& coverage = network.coverage();
  for (auto asset = static_cast<Index>(coverage.first_asset()); asset < coverage.range_count(); ++asset) {
    if (has_fragile_road(network, {&asset, 1})) roads.push_back(asset);
  }
  return roads;
}

bool has_fragile_road(const Network& network, std::span<const Index> ranges) {
  const FragileRoads* const roads = network.fragile_roads();
  return roads != nullptr && std::ranges::any_of(ranges, [&](Index range) { return roads->is_road(range); });
}

}  // namespace maxexposure::solver

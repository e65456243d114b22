#include "questions/road_searches.hpp"

#include <algorithm>
#include <span>

namespace maxexposure::solver {

std::vector<Index> road_assets_in(const Network& network) {
  std::vector<Index> roads;
  const Coverage& coverage = network.coverage();
  for (auto asset = static_cast<Index>(coverage.first_asset()); asset < coverage.range_count(); ++asset) {
    if (network.has_road({&asset, 1})) roads.push_back(asset);
  }
  return roads;
}

RoadSearches::Groups RoadSearches::exposed_by(const std::vector<Index>& gone, Clock& clock) {
  constexpr std::size_t kMostIndices = 1U << 24U;  // 64 MB.
  constexpr std::size_t kIndicesPerEntry = 40;     // What the map and the two lists take when empty.
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = known_.find(gone); found != known_.end()) return found->second;
  }
  clock.look();
  Groups groups = std::make_shared<const std::vector<Index>>(
      exposure_of(network_, {.removed = gone, .failed_with = std::span<const Index>()}).newly);
  const std::scoped_lock lock(mutex_);
  if (size_ > kMostIndices) {
    known_.clear();
    size_ = 0;
  }
  size_ += gone.size() + groups->size() + kIndicesPerEntry;
  known_.emplace(gone, groups);
  return groups;
}

}  // namespace maxexposure::solver

// What losses with fragile roads expose, for a method that meets the same loss again and again.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "model/exposure.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// Ascending.
std::vector<Index> road_assets_in(const Network& network);

/// It remembers its answers, as each takes a search. Any number of threads may share it.
class RoadSearches {
 public:
  using Groups = std::shared_ptr<const std::vector<Index>>;

  explicit RoadSearches(const Network& network) : network_(network) {}

  /// The groups that are newly exposed, ascending. `gone` has all its consequences, and is ascending. It
  /// looks at the clock before a search.
  Groups exposed_by(const std::vector<Index>& gone, Clock& clock);

 private:
  Network network_;
  std::mutex mutex_;
  std::map<std::vector<Index>, Groups> known_;
  std::size_t size_ = 0;  // Of all that, in indices.
};

}  // namespace maxexposure::solver

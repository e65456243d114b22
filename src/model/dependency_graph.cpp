#include "model/dependency_graph.hpp"

#include <cstddef>
#include <utility>

namespace maxexposure {

DependencyGraph::DependencyGraph(const Coverage& coverage, std::span<const Index> protected_ranges) {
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

std::span<const Index> DependencyWalk::walk(Index from, const std::vector<std::vector<Index>>& steps,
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

}  // namespace maxexposure

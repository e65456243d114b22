// The dependencies of a coverage, for a method that follows them many times and in both directions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/exposure.hpp"

namespace maxexposure {

/// A protected range has no causes here, as it does not fail with them.
class DependencyGraph {
 public:
  DependencyGraph(const Coverage& coverage, std::span<const Index> protected_ranges);

  [[nodiscard]] bool is_empty() const { return causes_.empty(); }
  [[nodiscard]] bool is_linked(Index range) const {
    return !causes_of(range).empty() || !dependants_of(range).empty();
  }
  // These two follow no chain.
  [[nodiscard]] std::span<const Index> causes_of(Index range) const {
    return is_empty() ? std::span<const Index>() : causes_[range];
  }
  [[nodiscard]] std::span<const Index> dependants_of(Index range) const {
    return is_empty() ? std::span<const Index>() : dependants_[range];
  }

 private:
  friend class DependencyWalk;

  // For each range and asset, or empty.
  std::vector<std::vector<Index>> causes_;
  std::vector<std::vector<Index>> dependants_;
};

/// Follows chains, at the cost of what it finds. It is for one thread. Each list starts with the range
/// itself, and lasts until the next call.
class DependencyWalk {
 public:
  /// The graph must outlive it.
  explicit DependencyWalk(const DependencyGraph& graph) : graph_(graph), is_found_(graph.causes_.size()) {}

  /// All that its loss takes along.
  std::span<const Index> with_dependants(Index range) { return walk(range, graph_.dependants_, SIZE_MAX); }
  /// All whose loss takes it along. It gives up once it has more than `most`.
  std::span<const Index> with_causes(Index range, std::size_t most) {
    return walk(range, graph_.causes_, most);
  }

 private:
  std::span<const Index> walk(Index from, const std::vector<std::vector<Index>>& steps, std::size_t most);

  const DependencyGraph& graph_;
  std::vector<char> is_found_;
  std::vector<Index> found_;
};

}  // namespace maxexposure

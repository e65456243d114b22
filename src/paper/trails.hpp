// Remembers at which events each path of a sweep paid, so that its ranges can be listed at the end.
// Paths share their beginnings, as a tree.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory_resource>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure::paper {

/// The choices at the events so far.
struct Path {
  double weight = 0;
  Index cost = 0;
  Index trail = 0;  ///< 0 for a path that has paid for nothing.
};

class Trails {
 public:
  explicit Trails(std::pmr::memory_resource& memory) : nodes_(1, &memory) {}

  Index extend(Index trail, Index event) {
    nodes_.push_back({.before = trail, .event = event});
    return static_cast<Index>(nodes_.size() - 1);
  }

  [[nodiscard]] std::vector<Index> events_on(Index trail) const {
    std::vector<Index> events;
    for (; trail != 0; trail = nodes_[trail].before) events.push_back(nodes_[trail].event);
    return events;
  }

  /// Once the tree has doubled, forgets what none of these paths uses, and renumbers their trails.
  void collect(std::span<Path> paths) {
    if (nodes_.size() < 2 * std::max(kept_, paths.size())) return;
    std::pmr::vector<Index> numbers(nodes_.size(), 0, nodes_.get_allocator());
    for (const Path& path : paths) numbers[path.trail] = 1;
    for (std::size_t node = nodes_.size() - 1; node > 0; --node)
      numbers[nodes_[node].before] |= numbers[node];

    numbers[0] = 0;
    kept_ = 1;
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      if (numbers[node] == 0) continue;
      numbers[node] = static_cast<Index>(kept_);
      nodes_[kept_++] = {.before = numbers[nodes_[node].before], .event = nodes_[node].event};
    }
    nodes_.resize(kept_);
    for (Path& path : paths) path.trail = numbers[path.trail];
  }

 private:
  struct Node {
    Index before = 0;  // Always an earlier node.
    Index event = 0;
  };

  std::pmr::vector<Node> nodes_;
  std::size_t kept_ = 1;
};

}  // namespace maxexposure::paper

#include "questions/fortify/sweeps/elimination.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace maxexposure::solver {
namespace {

class EliminationGraph {
 public:
  EliminationGraph(std::size_t count, std::size_t most_width, WorkCounter& counter)
      : most_width_(most_width),
        counter_(counter),
        are_linked_(count * count),
        neighbours_(count),
        fills_(count, kUnknown) {}

  void link_all(std::span<const Index> vertices) {
    counter_.tick(vertices.size() * vertices.size());
    for (const Index a : vertices) {
      for (const Index b : vertices) {
        if (a == b || are_linked(a, b)) continue;
        are_linked_[a * fills_.size() + b] = true;
        neighbours_[a].push_back(b);
      }
    }
  }

  std::vector<Index> eliminate_all() {
    std::vector<Index> left(fills_.size());
    std::iota(left.begin(), left.end(), Index{0});
    std::vector<Index> order;
    while (!left.empty()) {
      counter_.tick(2 * left.size());
      const auto next = std::ranges::min_element(
          left, {}, [&](Index vertex) { return std::pair(fill_of(vertex), neighbours_[vertex].size()); });
      if (neighbours_[*next].size() > most_width_) return {};
      eliminate(*next);
      order.push_back(*next);
      left.erase(next);
    }
    return order;
  }

 private:
  static constexpr std::size_t kUnknown = std::numeric_limits<std::size_t>::max();

  [[nodiscard]] bool are_linked(Index a, Index b) const { return are_linked_[a * fills_.size() + b]; }

  std::size_t fill_of(Index vertex) {
    const std::vector<Index>& around = neighbours_[vertex];
    std::size_t& fill = fills_[vertex];
    if (fill != kUnknown || around.size() > most_width_) return fill;
    counter_.tick(around.size() * around.size());
    fill = 0;
    for (const Index a : around)
      fill += std::ranges::count_if(around, [&](Index b) { return a < b && !are_linked(a, b); });
    return fill;
  }

  void eliminate(Index vertex) {
    link_all(neighbours_[vertex]);
    for (const Index neighbour : neighbours_[vertex]) {
      std::erase(neighbours_[neighbour], vertex);
      fills_[neighbour] = kUnknown;
      counter_.tick(neighbours_[neighbour].size());
      for (const Index other : neighbours_[neighbour]) fills_[other] = kUnknown;
    }
  }

  std::size_t most_width_;
  WorkCounter& counter_;
  std::vector<bool> are_linked_;
  std::vector<std::vector<Index>> neighbours_;
  std::vector<std::size_t> fills_;
};

}  // namespace

std::vector<Index> elimination_order(const Coverage& coverage, std::span<const Index> groups,
                                     std::size_t most_width, WorkCounter& counter) {
  constexpr std::size_t kMostRanges = 5000;  // The time and the memory grow with their square.
  constexpr Index kUnseen = std::numeric_limits<Index>::max();
  std::vector<Index> ranges;
  std::vector<Index> vertex_of(coverage.range_count(), kUnseen);
  for (const Index group : groups) {
    for (const Index range : coverage.ranges_of(group)) {
      if (vertex_of[range] != kUnseen) continue;
      vertex_of[range] = static_cast<Index>(ranges.size());
      ranges.push_back(range);
    }
    if (ranges.size() > kMostRanges) return {};
  }
  EliminationGraph graph(ranges.size(), most_width, counter);
  std::vector<Index> vertices;
  for (const Index group : groups) {
    vertices.clear();
    for (const Index range : coverage.ranges_of(group)) vertices.push_back(vertex_of[range]);
    graph.link_all(vertices);
  }
  std::vector<Index> order = graph.eliminate_all();
  for (Index& each : order) each = ranges[each];
  return order;
}

}  // namespace maxexposure::solver

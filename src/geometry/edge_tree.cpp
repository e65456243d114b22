#include "geometry/edge_tree.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "geometry/predicates.hpp"
#include "geometry/rings.hpp"

namespace maxexposure {

EdgeTree::EdgeTree(std::span<const PolygonPart> parts) {
  for_each_ring(parts, [&](std::span<const Point> ring) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      Edge edge{.low = ring[i - 1], .high = ring[i]};
      if (std::tie(edge.high.y, edge.high.x) < std::tie(edge.low.y, edge.low.x))
        std::swap(edge.low, edge.high);
      const bool is_level = edge.low.y == edge.high.y;
      tops_.push_back({.low = is_level ? edge.low : edge.high, .high = edge.high});
      if (!is_level) edges_.push_back(edge);
      heights_.push_back(ring[i].y);
    }
  });
  std::ranges::sort(tops_, {}, [](const Edge& top) { return std::tuple(top.high.y, top.high.x, top.low.x); });
  std::ranges::sort(heights_);
  heights_.erase(std::ranges::unique(heights_).begin(), heights_.end());
  fill_nodes();
}

void EdgeTree::fill_nodes() {
  // Node i has the children 2i and 2i + 1, and the leaves follow the inner nodes.
  const std::size_t leaves = heights_.size();
  const auto leaf_at = [&](double y) {
    return leaves + static_cast<std::size_t>(std::ranges::lower_bound(heights_, y) - heights_.begin());
  };
  const auto for_each_entry = [&](const auto& visit) {
    for (Index edge = 0; edge < edges_.size(); ++edge) {
      std::size_t first = leaf_at(edges_[edge].low.y);
      for (std::size_t end = leaf_at(edges_[edge].high.y); first < end; first /= 2, end /= 2) {
        if (first % 2 == 1) visit(first++, edge);
        if (end % 2 == 1) visit(--end, edge);
      }
    }
  };
  starts_.resize(2 * leaves + 1);
  for_each_entry([&](std::size_t node, Index) { ++starts_[node]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  for_each_entry([&](std::size_t node, Index edge) { entries_[--starts_[node]] = edge; });

  const auto side_of_higher = [](const Edge& edge, const Edge& higher) {
    const bool share_end = edge.low.x == higher.low.x && edge.low.y == higher.low.y;
    return side_of(edge.low, edge.high, share_end ? higher.high : higher.low);
  };
  const auto is_left_of = [&](Index first, Index second) {
    const Edge& a = edges_[first];
    const Edge& b = edges_[second];
    return a.low.y >= b.low.y ? side_of_higher(b, a) > 0 : side_of_higher(a, b) < 0;
  };
  for (std::size_t node = 1; node < 2 * leaves; ++node)
    std::sort(entries_.data() + starts_[node], entries_.data() + starts_[node + 1], is_left_of);
}

bool EdgeTree::is_on_a_top(Point point) const {
  const auto top = std::ranges::lower_bound(tops_, std::pair(point.y, point.x), {}, [](const Edge& each) {
    return std::pair(each.high.y, each.high.x);
  });
  return top != tops_.end() && top->high.y == point.y && top->low.x <= point.x;
}

bool EdgeTree::holds(Point point) const {
  const auto above = static_cast<std::size_t>(std::ranges::upper_bound(heights_, point.y) - heights_.begin());
  if (above == 0) return false;
  if (heights_[above - 1] == point.y && is_on_a_top(point)) return true;
  const auto side = [&](Index edge) { return side_of(edges_[edge].low, edges_[edge].high, point); };
  std::ptrdiff_t crossings = 0;
  for (std::size_t node = heights_.size() + above - 1; node > 0; node /= 2) {
    const std::span own(entries_.data() + starts_[node], entries_.data() + starts_[node + 1]);
    const auto next = std::ranges::partition_point(own, [&](Index edge) { return side(edge) < 0; });
    if (next != own.end() && side(*next) == 0) return true;
    crossings += own.end() - next;
  }
  return crossings % 2 == 1;
}

}  // namespace maxexposure

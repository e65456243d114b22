#include "geometry/edge_index.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "geometry/predicates.hpp"
#include "geometry/rings.hpp"
#include "geometry/sweep.hpp"

namespace maxexposure {

EdgeIndex::EdgeIndex(std::span<const PolygonPart> parts, std::size_t point_count) {
  const auto for_each_edge = [&](const auto& visit) {
    for_each_ring(parts, [&](std::span<const Point> ring) {
      for (std::size_t i = 1; i < ring.size(); ++i) visit(&ring[i - 1]);
    });
  };
  double count = 0;
  double climb = 0;
  for_each_edge([&](const Point* edge) {
    bounds_.add({.low = {edge->x, edge->y}, .high = {edge->x, edge->y}});
    climb += std::abs(edge[1].y - edge[0].y);
    ++count;
  });
  constexpr double kLeastHeight = 1e-280;  // So that bands / height stays finite, however many there are.
  // A level line crosses climb / height edges on average, and each of them is listed once more for each band.
  const double height = bounds_.high[1] - bounds_.low[1];
  const double bands = height > kLeastHeight
                           ? std::clamp(std::floor(3 * count * (height / climb)), 1.0, std::max(count, 1.0))
                           : 1;
  scale_ = bands > 1 ? bands / height : 0;

  // A counting sort. Filling each band from its end leaves `starts_` at the beginnings.
  starts_.resize(static_cast<std::size_t>(bands) + 1);
  const auto for_each_entry = [&](const auto& visit) {
    for_each_edge([&](const Point* edge) {
      const std::size_t last = band_of(std::max(edge[0].y, edge[1].y));
      for (std::size_t band = band_of(std::min(edge[0].y, edge[1].y)); band <= last; ++band)
        visit(band, edge);
    });
  };
  for_each_entry([&](std::size_t band, const Point*) { ++starts_[band]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  edges_.resize(starts_.back());
  for_each_entry([&](std::size_t band, const Point* edge) { edges_[--starts_[band]] = edge; });

  // In tests of an edge in a band: what the tree takes to find a point, and to list an edge.
  constexpr double kFindingCost = 500;
  constexpr double kListingCost = 1000;
  const double saved =
      static_cast<double>(point_count) * (static_cast<double>(edges_.size()) / bands - kFindingCost);
  if (saved > kListingCost * count && is_plainly_valid(parts))
    tree_ = std::make_shared<const EdgeTree>(parts);
}

std::size_t EdgeIndex::band_of(double y) const {
  return std::min(static_cast<std::size_t>((y - bounds_.low[1]) * scale_), starts_.size() - 2);
}

bool EdgeIndex::holds(Point point) const {
  if (tree_) return tree_->holds(point);
  const std::size_t band = band_of(point.y);
  bool is_inside = false;
  for (std::size_t i = starts_[band]; i < starts_[band + 1]; ++i) {
    const Point a = edges_[i][0];
    const Point b = edges_[i][1];
    // An edge has its lower end and not its upper one, so that a ray through a corner counts right.
    const bool is_spanned = (a.y > point.y) != (b.y > point.y);
    if (point.x < std::min(a.x, b.x) || point.x > std::max(a.x, b.x)) {
      is_inside = is_inside != (is_spanned && point.x < a.x);
    } else if (std::min(a.y, b.y) <= point.y && point.y <= std::max(a.y, b.y)) {
      const int side = side_of(a, b, point);
      if (side == 0) return true;
      is_inside = is_inside != (is_spanned && (side > 0) == (b.y > a.y));
    }
  }
  return is_inside;
}

std::span<const Point* const> EdgeIndex::edges_between(double bottom, double top) const {
  if (top < bounds_.low[1] || bottom > bounds_.high[1]) return {};
  return {edges_.data() + starts_[band_of(std::max(bottom, bounds_.low[1]))],
          edges_.data() + starts_[band_of(std::min(top, bounds_.high[1])) + 1]};
}

bool EdgeIndex::may_cross(const Box<2>& box) const {
  return std::ranges::any_of(edges_between(box.low[1], box.high[1]),
                             [&](const Point* edge) { return box_between(edge[0], edge[1]).meets(box); });
}

void EdgeIndex::find_meetings(const Point& a, const Point& b, std::vector<double>& shares) const {
  shares.clear();
  const auto add_share = [&](double part, double whole) {
    shares.push_back(whole == 0 ? 0 : std::clamp(part / whole, 0.0, 1.0));
  };
  const Box<2> box = box_between(a, b);
  const Point step{.x = b.x - a.x, .y = b.y - a.y};
  for (const Point* const edge : edges_between(box.low[1], box.high[1])) {
    const Point& c = edge[0];
    const Point& d = edge[1];
    if (!box_between(c, d).meets(box)) continue;
    const int side_of_a = side_of(c, d, a);
    const int side_of_b = side_of(c, d, b);
    if (side_of_a * side_of_b > 0 || side_of(a, b, c) * side_of(a, b, d) > 0) continue;
    if (side_of_a == 0 && side_of_b == 0) {
      for (const Point corner : {c, d})
        add_share((corner.x - a.x) * step.x + (corner.y - a.y) * step.y, step.x * step.x + step.y * step.y);
    } else {
      add_share((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x),
                step.x * (d.y - c.y) - step.y * (d.x - c.x));
    }
  }
}

}  // namespace maxexposure

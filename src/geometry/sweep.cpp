// The sweep visits the corners by x and then by y, and keeps the edges that span it in order of height. Two
// edges that meet are neighbours in that order before the sweep passes the first such meeting. The edge
// under a ring's first corner tells which ring lies around it.
#include "geometry/sweep.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <limits>
#include <set>
#include <utility>
#include <vector>

#include "geometry/predicates.hpp"

namespace maxexposure {
namespace {

bool comes_before(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }
bool coincide(Point a, Point b) { return a.x == b.x && a.y == b.y; }

struct SweptEdge {
  Point first;  // In the order of the sweep.
  Point last;
  std::size_t ring;
  bool is_forward;  // Whether its ring runs that way too.
};

/// The side of `edge` on which `later` starts, or else goes on. It does not start before `edge` does.
int side_of_later(const SweptEdge& edge, const SweptEdge& later) {
  return side_of(edge.first, edge.last, coincide(edge.first, later.first) ? later.last : later.first);
}

struct IsBelow {
  bool operator()(const SweptEdge* a, const SweptEdge* b) const {
    return comes_before(b->first, a->first) ? side_of_later(*b, *a) < 0 : side_of_later(*a, *b) > 0;
  }
};

/// Anywhere but at the corner between two edges that follow each other. Both span the sweep.
bool edges_meet(const SweptEdge& a, const SweptEdge& b) {
  if (coincide(a.first, b.first)) return side_of(a.first, a.last, b.last) == 0;
  if (coincide(a.last, b.last)) return side_of(a.first, a.last, b.first) == 0;
  return side_of(a.first, a.last, b.first) * side_of(a.first, a.last, b.last) <= 0 &&
         side_of(b.first, b.last, a.first) * side_of(b.first, b.last, a.last) <= 0;
}

class Sweep {
 public:
  /// Returns false if the ring has fewer than 3 corners.
  bool add_ring(std::span<const Point> closed, std::size_t shell) {
    const std::size_t start = edges_.size();
    for (std::size_t i = 1; i < closed.size(); ++i) {
      const Point from = closed[i - 1];
      const Point to = closed[i];
      if (coincide(from, to)) continue;
      const bool is_forward = comes_before(from, to);
      corners_.push_back({.at = from, .in = edges_.size() - 1, .out = edges_.size()});
      edges_.push_back({.first = is_forward ? from : to,
                        .last = is_forward ? to : from,
                        .ring = rings_.size(),
                        .is_forward = is_forward});
    }
    if (edges_.size() < start + 3) return false;
    corners_[start].in = edges_.size() - 1;
    rings_.push_back({.shell = shell});
    return true;
  }
  [[nodiscard]] std::size_t ring_count() const { return rings_.size(); }

  bool run() {
    std::ranges::sort(corners_, comes_before, &Corner::at);
    if (std::ranges::adjacent_find(corners_, coincide, &Corner::at) != corners_.end()) return false;
    positions_.resize(edges_.size());
    return std::ranges::all_of(corners_, [&](const Corner& corner) { return pass(corner); });
  }

 private:
  static constexpr std::size_t kNoRing = std::numeric_limits<std::size_t>::max();
  using Order = std::set<const SweptEdge*, IsBelow>;

  struct Corner {
    Point at;
    std::size_t in;
    std::size_t out;
  };
  struct SweptRing {
    std::size_t shell;  // Itself, unless it is a hole.
    std::size_t around = kNoRing;
    bool is_seen = false;
    bool is_inside_left = false;
  };

  /// Whether the edge at this position misses the one below it.
  [[nodiscard]] bool is_clear_below(Order::const_iterator at) const {
    return at == order_.begin() || at == order_.end() || !edges_meet(**std::prev(at), **at);
  }

  bool pass(const Corner& corner) {
    auto near = order_.end();
    for (const std::size_t edge : {corner.in, corner.out}) {
      if (!coincide(edges_[edge].last, corner.at)) continue;
      near = order_.erase(positions_[edge]);
      if (!is_clear_below(near)) return false;
    }
    for (const std::size_t edge : {corner.in, corner.out}) {
      if (!coincide(edges_[edge].first, corner.at)) continue;
      near = positions_[edge] = order_.insert(near, &edges_[edge]);
      // The order takes an edge that starts on another for that one.
      if (*near != &edges_[edge] || !is_clear_below(near) || !is_clear_below(std::next(near))) return false;
    }
    return std::exchange(rings_[edges_[corner.in].ring].is_seen, true) || lies_right(corner);
  }

  /// For the first corner of a ring, where both edges start.
  bool lies_right(const Corner& corner) {
    const std::size_t lower = IsBelow()(&edges_[corner.in], &edges_[corner.out]) ? corner.in : corner.out;
    const std::size_t own = edges_[lower].ring;
    SweptRing& ring = rings_[own];
    ring.is_inside_left = edges_[lower].is_forward;
    if (positions_[lower] != order_.begin()) {
      const SweptEdge& below = **std::prev(positions_[lower]);
      const SweptRing& other = rings_[below.ring];
      ring.around = below.is_forward == other.is_inside_left ? below.ring : other.around;
    }
    if (ring.shell != own) return ring.around == ring.shell;
    return ring.around == kNoRing || rings_[ring.around].shell != ring.around;
  }

  std::vector<SweptEdge> edges_;
  std::vector<Corner> corners_;
  std::vector<SweptRing> rings_;
  Order order_;
  std::vector<Order::iterator> positions_;  // Of each edge that spans the sweep.
};

}  // namespace

bool is_plainly_valid(std::span<const PolygonPart> parts) {
  Sweep sweep;
  for (const PolygonPart& part : parts) {
    const std::size_t shell = sweep.ring_count();
    const auto add = [&](const std::vector<Point>& ring) { return sweep.add_ring(ring, shell); };
    if (!add(part.shell) || !std::ranges::all_of(part.holes, add)) return false;
  }
  return sweep.run();
}

}  // namespace maxexposure

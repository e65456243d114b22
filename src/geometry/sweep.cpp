// The sweep visits the corners by x and then by y, and keeps the edges that span it in order of height. Two
// edges that meet are neighbours in that order before the sweep passes the first such meeting. The edge
// under a ring's first corner tells which ring lies around it.
#include "geometry/sweep.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <limits>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "geometry/predicates.hpp"
#include "support/disjoint_sets.hpp"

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

/// Anywhere but at an end of both. Both span the sweep.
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
    positions_.resize(edges_.size());
    touching_ = DisjointSets(rings_.size());
    for (std::span<const Corner> rest = corners_; !rest.empty();) {
      const auto is_here = [&](const Corner& corner) { return coincide(corner.at, rest[0].at); };
      const std::span here(rest.begin(), std::ranges::find_if_not(rest, is_here));
      if (!pass(here) || (here.size() > 1 && (!only_touch() || !leave_whole(here)))) return false;
      rest = rest.subspan(here.size());
    }
    return true;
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

  /// For all corners at one place.
  bool pass(std::span<const Corner> corners) {
    ending_.clear();
    starting_.clear();
    for (const Corner& corner : corners) {
      for (const std::size_t edge : {corner.in, corner.out})
        (coincide(edges_[edge].last, corner.at) ? ending_ : starting_).push_back(edge);
    }
    auto near = order_.end();
    for (const std::size_t edge : ending_) {
      near = order_.erase(positions_[edge]);
      if (!is_clear_below(near)) return false;
    }
    for (const std::size_t edge : starting_) {
      near = positions_[edge] = order_.insert(near, &edges_[edge]);
      // The order takes an edge that starts on another for that one.
      if (*near != &edges_[edge] || !is_clear_below(near) || !is_clear_below(std::next(near))) return false;
    }
    sort_upward(starting_);
    return std::ranges::all_of(starting_, [&](std::size_t edge) {
      return std::exchange(rings_[edges_[edge].ring].is_seen, true) || lies_right(edge);
    });
  }

  void sort_upward(std::vector<std::size_t>& edges) const {
    std::ranges::sort(edges, IsBelow(), [&](std::size_t edge) { return &edges_[edge]; });
  }

  /// At the place just passed. Rings cross there if their edges alternate around it.
  bool only_touch() {
    sort_upward(ending_);
    std::vector<std::size_t> around(ending_.rbegin(), ending_.rend());
    around.insert(around.end(), starting_.begin(), starting_.end());
    std::vector<std::size_t> open;
    for (const std::size_t edge : around) {
      if (!open.empty() && open.back() == edges_[edge].ring) {
        open.pop_back();
      } else {
        open.push_back(edges_[edge].ring);
      }
    }
    return open.empty();
  }

  /// A loop of touching rings cuts their part in two, and a ring that touches itself is such a loop.
  bool leave_whole(std::span<const Corner> corners) {
    std::map<std::size_t, std::size_t> first_of_part;
    for (const Corner& corner : corners) {
      const std::size_t ring = edges_[corner.in].ring;
      const auto [first, is_new] = first_of_part.try_emplace(rings_[ring].shell, ring);
      if (!is_new && touching_.root_of(first->second) == touching_.root_of(ring)) return false;
      touching_.unite(first->second, ring);
    }
    return true;
  }

  /// For the lower edge at the first corner of a ring.
  bool lies_right(std::size_t lower) {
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
  std::vector<std::size_t> ending_;         // The edges at the place just passed.
  std::vector<std::size_t> starting_;
  DisjointSets touching_{0};  // The rings of each part.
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

// The worst place for a disk, by branch and bound over its centre: the "big square, small square" method of
// Hansen, Peeters, Richard and Thisse (1985).
//
// No centre in a box hits more than the places within the radius plus the box's reach of its middle, and
// losing more never exposes less. That bounds the box, and its middle gives a disk. A part of a box looks
// only at the places and the groups that the box left undecided, so the work follows the size of the network.
#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

#include "geometry/outline.hpp"
#include "maxexposure/errors.hpp"
#include "model/precision.hpp"
#include "model/recount.hpp"
#include "questions/cases/cases.hpp"
#include "questions/spread/hits.hpp"
#include "questions/spread/surface.hpp"
#include "solve/run.hpp"

namespace maxexposure::solver {
namespace {

/// The distinct places of the ranges that can fail, with the ranges at each.
struct RangePlaces {
  std::vector<Point> points;
  std::vector<std::vector<Index>> ranges;
};

RangePlaces places_of(const Sites& sites, const std::vector<char>& is_protected) {
  std::vector<std::size_t> order(sites.places.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::erase_if(order, [&](std::size_t i) { return is_protected[sites.ranges[i]] != 0; });
  const auto key = [&](std::size_t i) { return std::pair(sites.places[i].x, sites.places[i].y); };
  std::ranges::stable_sort(order, {}, key);
  RangePlaces found;
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (i == 0 || key(order[i]) != key(order[i - 1])) {
      found.points.push_back(sites.places[order[i]]);
      found.ranges.emplace_back();
    }
    found.ranges.back().push_back(sites.ranges[order[i]]);
  }
  return found;
}

class DiskSearch {
 public:
  DiskSearch(const Network& network, const Sites& sites, double radius, const SolveOptions& options)
      : network_(network),
        coverage_(network.coverage()),
        options_(options),
        places_(places_of(sites, flags_of(coverage_, options.protected_ranges))),
        surface_(places_.points, sites.is_on_earth, radius),
        clock_(options, [this] { report(); }),
        counter_(clock_),
        margin_(1 + std::max(options.gap, pruning_tolerance_of(coverage_))),
        hits_(network, options.protected_ranges),
        centre_(places_.points.empty() ? Point() : places_.points[0]) {}

  Result run() {
    Status status = options_.gap > 0 ? Status::gap_limit : Status::approximate;
    std::vector<Index> all(places_.points.size());
    std::iota(all.begin(), all.end(), Index{0});
    try {
      if (!all.empty()) search_all(all);
    } catch (const Stopped& stopped) {
      status = stopped.status;
    }
    std::vector<Index> removed;
    surface_.classify({.middle = centre_}, all, place_hits_);
    for (const Index place : all) {
      if (place_hits_[place] >= Hit::at_middle)
        removed.insert(removed.end(), places_.ranges[place].begin(), places_.ranges[place].end());
    }
    Result result =
        evaluate_loss(network_, {.removed = removed, .protected_ranges = options_.protected_ranges});
    result.algorithm = "hazard";
    result.upper_bound = std::max(result.exposed_weight,
                                  std::min(result.already_exposed_weight + bound(), result.total_weight));
    const bool is_proved = result.upper_bound <= result.exposed_weight * (1 + tolerance_of(coverage_));
    result.status = is_proved ? Status::optimal : status;
    result.nodes = counter_.all_nodes();
    return result;
  }

  [[nodiscard]] Point centre() const { return centre_; }

 private:
  struct Node {
    CentreBox box;
    std::vector<Index> open_places = {};
    std::vector<Index> sure_places = {};  // That its parent was not sure of.
    std::vector<Index> groups = {};       // That some of its centres may expose, and others not.
    double gained = 0;
    double bound = 0;
  };

  [[nodiscard]] double bound() const {
    // The boxes add weights up without compensation. This allows for half a million roundings the same way,
    // and with the pruning stays well within the promised tolerance.
    constexpr double kPlainSumError = 0x1p-34;
    const double most = std::max({best_, given_up_, waiting_.empty() ? 0 : std::ranges::max(waiting_)});
    return coverage_.has_whole_weights() ? most : most * (1 + kPlainSumError);
  }

  void report() const {
    const double before = coverage_.already_exposed_weight();
    if (options_.on_progress)
      options_.on_progress(
          {.lower_bound = before + best_, .upper_bound = before + bound(), .seconds = stopwatch_.seconds()});
  }

  void search_all(const std::vector<Index>& places) {
    Node world{.box = {}, .open_places = places, .bound = coverage_.total_weight()};
    for (Index group = 0; group < coverage_.group_count(); ++group) {
      if (!network_.is_already_exposed(group) && coverage_.weight_of(group) > 0)
        world.groups.push_back(group);
    }
    waiting_ = {world.bound};
    const Node root = look_at(surface_.whole(), world, true);
    waiting_ = {root.bound};
    search(root);
    waiting_.clear();
  }

  void mark(Index place, Hit hit, Hits::Undo& undo) { hits_.raise(places_.ranges[place], hit, undo); }

  Node look_at(const CentreBox& box, const Node& parent, bool must_count = false) {
    Node node{.box = box, .gained = parent.gained};
    counter_.tick(10 * parent.open_places.size() + 10);
    surface_.classify(box, parent.open_places, place_hits_);
    for (std::size_t i = 0; i < place_hits_.size(); ++i) {
      if (place_hits_[i] == Hit::never) continue;
      (place_hits_[i] == Hit::always ? node.sure_places : node.open_places).push_back(parent.open_places[i]);
      mark(parent.open_places[i], place_hits_[i], undo_);
    }
    // The first boxes on Earth are far larger than a city, and all have the same places.
    if (!must_count && node.open_places.size() == parent.open_places.size() &&
        node.open_places.size() > kFewPlaces) {
      node.groups = parent.groups;
      node.bound = parent.bound;
    } else if (undo_.empty()) {
      node.bound = node.gained;
    } else {
      count(parent.groups, node);
    }
    hits_.take_back(undo_);
    return node;
  }

  void count(std::span<const Index> groups, Node& node) {
    const Hits::Weights weights = hits_.weigh(groups, node.groups, counter_);
    node.gained += weights.back();
    const double value = node.gained + weights[static_cast<std::size_t>(Hit::at_middle)];
    node.bound = value + weights[static_cast<std::size_t>(Hit::perhaps)];
    if (value <= best_) return;
    best_ = value;
    centre_ = node.box.middle;
  }

  [[nodiscard]] bool is_open(const Node& node) {
    if (node.bound > best_ * margin_) return true;
    given_up_ = std::max(given_up_, node.bound);
    return false;
  }

  /// Two places that are a hair too far apart would both seem hit in a long row of ever smaller boxes. So for
  /// a few open places, this takes the worst of their subsets that have no such two.
  double bound_by_pairs(const Node& node) {
    const std::vector<Index>& open = node.open_places;
    std::vector<unsigned> conflicts;
    for (std::size_t i = 0; i < open.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (surface_.are_apart(open[i], open[j])) conflicts.push_back(1U << i | 1U << j);
      }
    }
    if (conflicts.empty()) return node.bound;
    double most = 0;
    for (unsigned subset = 0; subset < 1U << open.size(); ++subset) {
      if (std::ranges::any_of(conflicts, [&](unsigned both) { return (subset & both) == both; })) continue;
      for (std::size_t i = 0; i < open.size(); ++i) {
        if ((subset >> i & 1U) != 0) mark(open[i], Hit::perhaps, undo_);
      }
      Node part{.box = node.box, .gained = node.gained};
      count(node.groups, part);
      hits_.take_back(undo_);
      most = std::max(most, part.bound);
    }
    return most;
  }

  /// Its depth is the number of halvings, about 60 at most.
  void search(const Node& node) {
    if (!is_open(node)) return;
    counter_.count_node();
    Hits::Undo undo;
    for (const Index place : node.sure_places) mark(place, Hit::always, undo);
    const bool is_smallest = surface_.is_smallest(node.box);
    if (is_smallest || node.open_places.size() <= 3) {
      const auto few =
          std::span(node.open_places).first(std::min<std::size_t>(node.open_places.size(), kFewPlaces));
      for (const Point centre : surface_.tight_centres(node.box, few))
        look_at({.middle = centre}, node, true);
    }
    const double bound = node.open_places.size() <= 4 ? bound_by_pairs(node) : node.bound;
    if (is_smallest || bound <= best_ * margin_) {
      given_up_ = std::max(given_up_, bound);
    } else {
      std::vector<Node> parts;
      for (const CentreBox& box : surface_.parts_of(node.box)) parts.push_back(look_at(box, node));
      std::ranges::stable_sort(parts, std::greater(), &Node::bound);
      // The part that is searched stands in for all that come after it.
      const double own = std::exchange(waiting_.back(), 0);
      for (std::size_t i = 0; i < parts.size(); ++i) {
        waiting_.back() = i + 1 < parts.size() ? parts[i + 1].bound : 0;
        waiting_.push_back(std::min(own, parts[i].bound));
        search(parts[i]);
        waiting_.pop_back();
      }
    }
    hits_.take_back(undo);
  }

  static constexpr std::size_t kFewPlaces = 8;

  Network network_;
  const Coverage& coverage_;
  const SolveOptions& options_;
  RangePlaces places_;
  Surface surface_;
  Stopwatch stopwatch_;
  Clock clock_;
  WorkCounter counter_;
  double margin_;
  Hits hits_;
  std::vector<Hit> place_hits_;
  Hits::Undo undo_;
  std::vector<double> waiting_;  // For each level, a bound on what is left of it.
  double given_up_ = 0;
  double best_ = 0;
  Point centre_;
};

void check_sites(const Coverage& coverage, const Sites& sites, double radius) {
  constexpr double kLargest = 1e150;  // The square of a distance stays finite.
  if (!std::isfinite(radius) || radius < 0 || radius > kLargest)
    throw UsageError("the spread must be a length of zero or more");
  if (sites.places.size() != sites.ranges.size()) throw InputError("each site needs a place and a range");
  flags_of(coverage, sites.ranges);
  for (const Point place : sites.places) {
    const bool is_somewhere = std::abs(place.x) <= (sites.is_on_earth ? 360 : kLargest) &&
                              std::abs(place.y) <= (sites.is_on_earth ? 90 : kLargest);
    if (!is_somewhere) throw InputError("a site has coordinates that are out of bounds");
  }
}

}  // namespace
}  // namespace maxexposure::solver

namespace maxexposure {

Cases hazard_spread(const Coverage& coverage, const Sites& sites, double radius, const SolveOptions& options,
                    std::size_t count) {
  solver::validate(options);
  solver::check_sites(coverage, sites, radius);
  Cases found{.kind = Cases::Kind::spread, .spread = radius, .is_on_earth = sites.is_on_earth};
  found.cases = solver::cases_in_turn(coverage, count, options, [&](const SolveOptions& own) {
    solver::DiskSearch search(coverage, sites, radius, own);
    Result result = search.run();
    found.centres.push_back(search.centre());
    return result;
  });
  found.centres.resize(found.cases.size());
  for (const Point centre : found.centres) {
    const Ranges disk = sites.is_on_earth
                            ? Ranges(std::vector{GeodesicDisk{.centre = centre, .metres = radius}})
                            : Ranges(std::vector{Disk{.centre = centre, .radius = radius}});
    found.outlines.push_back(rings_of(disk, 0));
  }
  return found;
}

}  // namespace maxexposure

#include "roads/segment_index.hpp"

#include <array>
#include <utility>

#include "geometry/earth.hpp"
#include "platform/large.hpp"
#include "roads/spatial_order.hpp"

namespace maxexposure {

Surroundings::Surroundings(Point place, bool is_on_earth)
    : place_(place), scale_(is_on_earth ? metres_per_degree(place.y) : Point{.x = 1, .y = 1}) {}

Surroundings Surroundings::shifted(double by) const {
  Surroundings moved = *this;
  moved.place_.x += by;
  return moved;
}

Box<2> Surroundings::box_within(double metres) const {
  const Point reach{.x = metres / scale_.x, .y = metres / scale_.y};
  return {.low = {place_.x - reach.x, place_.y - reach.y}, .high = {place_.x + reach.x, place_.y + reach.y}};
}

Surroundings::Foot Surroundings::foot_on(const Segment& segment) const {
  const auto flat = [&](Point at) {
    return Point{.x = (at.x - place_.x) * scale_.x, .y = (at.y - place_.y) * scale_.y};
  };
  const Segment near{.from = flat(segment.from), .to = flat(segment.to)};
  const Point step{.x = near.to.x - near.from.x, .y = near.to.y - near.from.y};
  const double ahead = -(near.from.x * step.x + near.from.y * step.y);
  const double whole = step.x * step.x + step.y * step.y;
  const double share = std::min(std::max(ahead, 0.0), whole) / (whole + std::numeric_limits<double>::min());
  const Point foot = near.at(share);
  return {.share = share, .squared_distance = foot.x * foot.x + foot.y * foot.y};
}

double Surroundings::squared_distance_to(const Box<2>& box) const {
  // Twice the gap, or 0. Unlike a clamp, this takes no branch.
  const auto gap = [](double low, double at, double high) {
    return (std::abs(low - at) + (low - at)) + (std::abs(at - high) + (at - high));
  };
  const double across = gap(box.low[0], place_.x, box.high[0]) * (scale_.x / 2);
  const double up = gap(box.low[1], place_.y, box.high[1]) * (scale_.y / 2);
  return across * across + up * up;
}

SegmentIndex::SegmentIndex(const RoadNetwork& network, const Effort& effort) : network_(network) {
  constexpr std::size_t kMostInTask = 8192;
  add_runs(effort.on_step);
  Node last = root();
  while (!last.is_leaf()) last = last.right();
  resize_large(boxes_, last.number + 1, effort.threads);

  // Level by level while the nodes are large, and then each with all below it.
  for (std::vector<Node> level = {root()}; !level.empty();) {
    const bool is_last = level[0].end - level[0].first <= kMostInTask;
    StepMeter meter(effort.on_step, kSortingStep, level.size());
    parallel_for(level.size(), effort.threads, [&](std::size_t i) {
      meter.report(i);
      is_last ? build(level[i]) : split(level[i]);
    });
    std::vector<Node> next;
    for (const Node node : is_last ? std::span<Node>() : level)
      next.insert(next.end(), {node.left(), node.right()});
    level = std::move(next);
  }
}

void SegmentIndex::add_runs(const OnStep& on_step) {
  // Short runs are quicker to search, and long ones keep a large network's index small.
  const Index most_in_run = network_.corners.size() < 4'000'000 ? 8 : 24;
  const std::size_t most = network_.corners.size() / most_in_run + network_.roads.size();
  StepMeter meter(on_step, kSortingStep, most);
  reserve_large(runs_, most);
  for (std::size_t road = 0; road < network_.roads.size(); ++road) {
    const Index last = network_.last_corner(road);
    for (Index first = network_.roads[road].first; first < last; first += most_in_run) {
      meter.count(runs_.size());
      Run run{.box = Box<2>::empty(), .first = first, .end = std::min(first + most_in_run, last)};
      for (Index number = run.first; number < run.end; ++number)
        run.box.add(box_of(network_.segment(number)));
      runs_.push_back(run);
    }
  }
}

void SegmentIndex::split(Node node) {
  const std::span runs = std::span(runs_).subspan(node.first, node.end - node.first);
  Box<2> box = Box<2>::empty();
  for (const Run& run : runs) box.add(run.box);
  boxes_[node.number] = box;
  if (node.is_leaf()) return;
  const std::size_t axis = box.high[0] - box.low[0] > box.high[1] - box.low[1] ? 0 : 1;
  std::ranges::nth_element(runs, runs.begin() + static_cast<std::ptrdiff_t>(node.left().end - node.first), {},
                           [axis](const Run& run) { return run.box.low[axis] + run.box.high[axis]; });
}

void SegmentIndex::build(Node node) {
  split(node);
  if (node.is_leaf()) return;
  build(node.left());
  build(node.right());
}

std::span<const double> SegmentIndex::shifts() const {
  static constexpr std::array kShifts = {0.0, -360.0, 360.0};
  return std::span(kShifts).first(network_.is_on_earth ? kShifts.size() : 1);
}

struct SegmentIndex::Nearest {
  const std::function<bool(Index)>& accepts;
  double squared_distance = std::numeric_limits<double>::infinity();
  std::optional<double> position = {};
};

std::optional<double> SegmentIndex::nearest(Point place, const std::function<bool(Index)>& accepts) const {
  const Surroundings around(place, network_.is_on_earth);
  Nearest best{.accepts = accepts};
  for (const double shift : shifts()) {
    const Surroundings moved = around.shifted(shift);
    if (moved.squared_distance_to(boxes_[1]) <= best.squared_distance) descend(root(), moved, best);
  }
  return best.position;
}

void SegmentIndex::descend(Node node, const Surroundings& around, Nearest& best) const {
  if (!node.is_leaf()) {
    const auto with_distance = [&](Node child) {
      return std::pair(around.squared_distance_to(boxes_[child.number]), child);
    };
    std::array children = {with_distance(node.left()), with_distance(node.right())};
    if (children[1].first < children[0].first) std::swap(children[0], children[1]);
    for (const auto& [squared_distance, child] : children) {
      if (squared_distance <= best.squared_distance) descend(child, around, best);
    }
    return;
  }
  for (const Run& run : std::span(runs_).subspan(node.first, node.end - node.first)) {
    if (around.squared_distance_to(run.box) > best.squared_distance) continue;
    for (Index number = run.first; number < run.end; ++number) {
      const auto [share, squared_distance] = around.foot_on(network_.segment(number));
      // Of two that are as near, the first in the file, however the runs were sorted.
      const bool is_better = squared_distance < best.squared_distance ||
                             (squared_distance == best.squared_distance && number + share < best.position);
      if (!is_better || !best.accepts(number)) continue;
      best.squared_distance = squared_distance;
      best.position = number + share;
    }
  }
}

}  // namespace maxexposure

// Makes candidates for a planner who has no list of them: finds their places, covers the points from each as
// the dataset's own ranges do, and adds them to it.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "dataset/facility_places.hpp"
#include "dataset/trips.hpp"
#include "load/candidates/made_cover.hpp"
#include "load/candidates/road_places.hpp"
#include "load/candidates/square_grid.hpp"
#include "load/candidates/thinning.hpp"
#include "load/candidates/widening.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/siting.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure {
namespace {

void check_can_be_made(const Dataset& dataset, const CandidateOptions& options) {
  const Sources& sources = sources_of(dataset);
  require_points(dataset);
  const bool is_by_road = travel_of(dataset) != nullptr;
  if (!is_by_road && !sources.shapes) {
    throw UsageError(
        "--candidates-at needs ranges with shapes, or --roads, as a list of who covers whom does not say "
        "what "
        "a new place would cover; add the candidates to that list, and use --candidates");
  }
  if (!is_by_road && options.places == CandidatePlaces::junctions)
    throw UsageError("--candidates-at junctions needs --roads; without those, give points or grid");
  if (is_by_road && !options.radius.empty())
    throw UsageError("--candidate-radius does not go with --roads, where a candidate covers by --within");
  if (!can_show_given_places(dataset)) {
    throw UsageError(
        "--candidates-at needs the places of --site-xy and the points both on Earth or both in the plane; "
        "name "
        "their system with --site-crs or --crs");
  }
  if (dataset.coverage.total_weight() == 0)
    throw InputError("no point has any weight, so --candidates-at has nobody to cover");
}

/// A third of the reach, rounded down to 1, 2, 2.5 or 5 times a power of ten. Each point then has from 30 to
/// 110 candidates in reach.
double default_spacing(double reach) {
  if (!(reach > 0))
    throw UsageError("a candidate reaches next to nothing here, so the grid has no default; give --spacing");
  const double most = reach / 3 * (1 + 1e-9);
  const double power = std::pow(10, std::floor(std::log10(most)));
  for (const double factor : {5.0, 2.5, 2.0}) {
    if (factor * power <= most) return factor * power;
  }
  return power;
}

template <class Item>
std::vector<Item> picked(const std::vector<Item>& items, std::span<const Index> numbers) {
  std::vector<Item> some;
  for (std::size_t i = 0; i < numbers.size() && !items.empty(); ++i) some.push_back(items[numbers[i]]);
  return some;
}

std::vector<Index> ranges_with_weight(const Coverage& coverage) {
  std::vector<char> has_weight(coverage.range_count());
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (coverage.weight_of(group) == 0) continue;
    for (const Index range : coverage.ranges_of(group)) has_weight[range] = 1;
  }
  std::vector<Index> ranges;
  for (Index range = 0; range < has_weight.size(); ++range) {
    if (has_weight[range] != 0) ranges.push_back(range);
  }
  return ranges;
}

class CandidateMaker {
 public:
  CandidateMaker(const Dataset& dataset, const CandidateOptions& options)
      : dataset_(dataset),
        sources_(sources_of(dataset)),
        options_(options),
        effort_{.threads = options.threads, .on_step = options.on_step},
        travel_(travel_of(dataset)),
        made_{.space = space_of(dataset, !options.radius.empty())} {
    if (!options.spacing.empty()) spacing_ = made_.space.length_in(options.spacing, "--spacing");
    if (!options.radius.empty()) {
      shape_.radius = made_.space.length_in(options.radius, "--candidate-radius");
    } else if (const std::optional<Ranges>& shapes = sources_.shapes) {
      shape_ = common_shape(*shapes, made_.space, notes_);
    }
    made_.amounts = usual_amounts(dataset, notes_);
    points_ = points_in(made_.space, dataset, options.threads);
  }

  Dataset make() && {
    const Stopwatch stopwatch;
    const bool is_at_points = options_.places == CandidatePlaces::points;
    if (is_at_points) {
      place_at_points();
    } else if (travel_ != nullptr) {
      place_on_roads();
    } else {
      place_on_grid();
    }
    if (made_.places.empty()) fail_for_none();
    made_.coverage = travel_ != nullptr
                         ? made_cover_by_road(dataset_, made_, effort_)
                         : made_cover_by_shape(std::move(points_), sources_.weights, shape_, made_, effort_);
    made_.kept.resize(made_.places.size());
    std::iota(made_.kept.begin(), made_.kept.end(), Index{0});
    if (!is_at_points) keep_and_number_the_useful();
    if (travel_ == nullptr) made_.shapes = shape_.at(made_.places, made_.space);

    Dataset wide = widened(dataset_, made_, effort_);
    wide.ranges_source += "; " + description();
    wide.notes.insert(wide.notes.end(), notes_.begin(), notes_.end());
    wide.cover_seconds += stopwatch.seconds();
    return wide;
  }

 private:
  /// The points at one place count as one, which is named after the heaviest.
  void place_at_points() {
    std::vector<Index> order;
    for (Index point = 0; point < points_.size(); ++point) {
      if (sources_.weight_of(point) > 0) order.push_back(point);
    }
    const auto place_of = [&](Index point) { return std::pair(points_[point].x, points_[point].y); };
    std::ranges::sort(order, {}, [&](Index point) {
      return std::tuple(place_of(point), -sources_.weight_of(point), point);
    });
    std::vector<double> weight_at(points_.size());
    std::vector<Index> named;
    for (const Index point : order) {
      if (named.empty() || place_of(named.back()) != place_of(point)) named.push_back(point);
      weight_at[named.back()] += sources_.weight_of(point);
    }
    std::ranges::sort(named);
    named = picked(named, thinned(made_.space, picked(points_, named), picked(weight_at, named), spacing_,
                                  effort_.on_step));
    made_.places = picked(points_, named);
    if (travel_ != nullptr) made_.spots = picked(travel_->ends().points, named);
    for (const Index point : named) made_.ids.push_back("at " + sources_.point_id(point));
  }

  [[nodiscard]] std::vector<Point> points_with_weight() const {
    std::vector<Point> places;
    for (std::size_t point = 0; point < points_.size(); ++point) {
      if (sources_.weight_of(point) > 0) places.push_back(points_[point]);
    }
    return places;
  }

  void place_on_grid() {
    if (spacing_ == 0) spacing_ = default_spacing(shape_.shortest_reach());
    const std::vector<Point> places = points_with_weight();
    const SquareGrid grid(made_.space, spacing_, places);
    for (const SquareGrid::Square square : grid.squares_near(places, shape_.longest_reach(), effort_.on_step))
      made_.places.push_back(grid.centre_of(square));
  }

  void place_on_roads() {
    const UsableRoads roads(*travel_, sources_, dataset_.trips->limits.costs[0] - made_.amounts.delay,
                            effort_);
    if (options_.places == CandidatePlaces::grid) {
      if (spacing_ == 0) spacing_ = default_spacing(roads.usual_reach());
      made_.places = roads.spots_in(SquareGrid(made_.space, spacing_, points_with_weight()), spacing_);
    } else {
      const auto [places, weights] = roads.junctions();
      made_.places = picked(places, thinned(made_.space, places, weights, spacing_, effort_.on_step));
    }
    made_.spots = roads.join(made_.places);
  }

  void keep_and_number_the_useful() {
    made_.kept = ranges_with_weight(made_.coverage);
    if (made_.kept.empty()) fail_for_none();
    made_.places = picked(made_.places, made_.kept);
    made_.spots = picked(made_.spots, made_.kept);
    const std::string_view noun = options_.places == CandidatePlaces::grid ? "grid" : "junction";
    for (std::size_t i = 0; i < made_.kept.size(); ++i)
      made_.ids.push_back(fmt::format("{} {}", noun, i + 1));
  }

  [[noreturn]] void fail_for_none() const {
    if (options_.places == CandidatePlaces::junctions) {
      throw InputError(
          "no junction of three or more ways reaches a point with weight; try --candidates-at grid or "
          "points");
    }
    throw InputError(
        fmt::format("no place on a grid of {} covers a point with weight; try a finer --spacing, or "
                    "--candidates-at points",
                    made_.space.text_of(spacing_)));
  }

  /// Such as "120 of them made on a grid of 500 m, with a radius of 2 km".
  [[nodiscard]] std::string description() const {
    const std::string spacing = made_.space.text_of(spacing_);
    std::string text = readable(static_cast<double>(made_.places.size())) + " of them made ";
    if (options_.places == CandidatePlaces::grid) {
      text += fmt::format("on a grid of {}{}", spacing,
                          travel_ != nullptr ? ", each moved to its nearest road" : "");
    } else {
      text += options_.places == CandidatePlaces::points ? "at the points" : "at junctions";
      if (spacing_ > 0) text += fmt::format(", at least {} apart", spacing);
    }
    return travel_ != nullptr ? text : fmt::format("{}, with {}", text, shape_.text(made_.space));
  }

  const Dataset& dataset_;
  const Sources& sources_;
  const CandidateOptions& options_;
  Effort effort_;
  const Travel* travel_;  // Null unless they cover by road.
  MadeRanges made_;
  CandidateShape shape_;
  double spacing_ = 0;  // 0 for none.
  std::vector<Point> points_;
  Notes notes_;
};

}  // namespace

Dataset with_candidates(const Dataset& dataset, const CandidateOptions& options) {
  check_can_be_made(dataset, options);
  return CandidateMaker(dataset, options).make();
}

}  // namespace maxexposure

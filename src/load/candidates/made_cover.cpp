#include "load/candidates/made_cover.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include <fmt/core.h>

#include "dataset/records.hpp"
#include "dataset/trips.hpp"
#include "geometry/cover.hpp"
#include "load/layer/wrapping.hpp"
#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"
#include "model/merge_ranges.hpp"

namespace maxexposure {
namespace {

/// Of a point and a candidate that covers it. Each takes some 16 bytes here, and more in a solver.
constexpr double kMostPairs = 250e6;

bool may_be_too_many(std::size_t candidates, std::size_t points) {
  return static_cast<double>(candidates) * static_cast<double>(points) > kMostPairs;
}

/// Spread by the golden ratio, which no row of a grid keeps step with.
template <class Item>
std::vector<Item> sample_of(const std::vector<Item>& items) {
  constexpr std::size_t kSampleSize = 200;
  if (items.size() <= kSampleSize) return items;
  std::vector<Item> sample;
  for (std::size_t i = 0; i < kSampleSize; ++i) {
    const double share = std::fmod(static_cast<double>(i) * std::numbers::phi, 1);
    sample.push_back(items[static_cast<std::size_t>(share * static_cast<double>(items.size()))]);
  }
  return sample;
}

void check_pairs(double pairs, std::size_t candidates) {
  if (pairs <= kMostPairs) return;
  throw LimitError(
      fmt::format("{} would make about {} million pairs with the points that they cover, and the most is {} "
                  "million; make fewer with a wider --spacing",
                  counted(candidates, "candidate"), readable(std::round(pairs / 1e6)), kMostPairs / 1e6));
}

/// The points keep their joins, and only these facilities are searched from.
void search_from(const Trips& trips, std::span<const Spot> spots, double delay, const Effort& effort,
                 const Travel::TakeArrivals& take) {
  const TripEnds& own = trips.travel->ends();
  TripEnds ends{
      .points = own.points, .facilities = {}, .ranges = {}, .delays = {}, .off_road_pace = own.off_road_pace};
  travel_with(trips.travel, std::move(ends), spots, delay, effort)
      ->search(trips.limits.costs[0], effort, take);
}

double pairs_by_road(const Trips& trips, const MadeRanges& made, const Effort& effort) {
  const std::vector<Spot> sample = sample_of(made.spots);
  std::vector<double> counts(sample.size());
  search_from(trips, sample, made.amounts.delay, effort,
              [&](Index range, std::span<const Travel::Arrival> all) {
                counts[range] = static_cast<double>(all.size());
              });
  return std::reduce(counts.begin(), counts.end()) / static_cast<double>(sample.size()) *
         static_cast<double>(made.spots.size());
}

/// A join of shapes keeps one list for all the points of a group, so a fine raster counts for less. Where d
/// disks lie over a place, each crosses about 4d others, which cut it into that many faces of its own.
double pairs_by_shape(Layout& layout, const CandidateShape& shape, const MadeRanges& made, unsigned threads) {
  layout.ranges = shape.at(sample_of(made.places), made.space);
  const Coverage sample = cover_valid(layout, {}, threads);
  const auto candidates = static_cast<double>(made.places.size());
  double pairs = 0;
  for (Index group = 0; group < sample.group_count(); ++group)
    pairs += static_cast<double>(sample.point_count_of(group) * sample.ranges_of(group).size());
  if (pairs == 0) return 0;
  pairs *= candidates / static_cast<double>(sample.range_count());
  const double depth = pairs / (sample.total_weight() - sample.already_exposed_weight());
  return std::min(pairs, 4 * depth * candidates * depth);
}

}  // namespace

Coverage made_cover_by_road(const Dataset& dataset, const MadeRanges& made, const Effort& effort) {
  const std::size_t point_count = dataset.coverage.point_count();
  if (may_be_too_many(made.spots.size(), point_count))
    check_pairs(pairs_by_road(*dataset.trips, made, effort), made.spots.size());
  std::vector<std::vector<Index>> reached(made.spots.size());
  search_from(*dataset.trips, made.spots, made.amounts.delay, effort,
              [&](Index range, std::span<const Travel::Arrival> arrivals) {
                reached[range].resize(arrivals.size());
                std::ranges::transform(arrivals, reached[range].begin(), &Travel::Arrival::point);
              });
  return CoverageBuilder::from_ranges(point_count, std::move(reached), sources_of(dataset).weights,
                                      effort.threads, effort.on_step);
}

Coverage made_cover_by_shape(std::vector<Point> points, std::span<const double> weights,
                             const CandidateShape& shape, const MadeRanges& made, const Effort& effort) {
  const std::size_t count = made.places.size();
  Layout layout{.points = std::move(points), .ranges = {}};
  if (may_be_too_many(count, layout.points.size()))
    check_pairs(pairs_by_shape(layout, shape, made, effort.threads), count);
  layout.ranges = shape.at(made.places, made.space);
  const std::vector<Index> copies =
      made.space.crs ? add_wrapped_copies(layout, *made.space.crs) : std::vector<Index>();
  Coverage coverage = cover_valid(layout, weights, effort.threads);
  if (copies.empty()) return coverage;
  std::vector<Index> owners(count);
  std::iota(owners.begin(), owners.end(), Index{0});
  owners.insert(owners.end(), copies.begin(), copies.end());
  return merge_ranges(coverage, owners, count, weights);
}

}  // namespace maxexposure

#include "roads/spatial_order.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>

#include "geometry/box.hpp"
#include "roads/batches.hpp"

namespace maxexposure {
namespace {

/// Moves each of 16 bits to twice its place.
Index spread_bits(Index bits) {
  bits = (bits | bits << 8U) & 0x00FF00FFU;
  bits = (bits | bits << 4U) & 0x0F0F0F0FU;
  bits = (bits | bits << 2U) & 0x33333333U;
  return (bits | bits << 1U) & 0x55555555U;
}

}  // namespace

std::vector<Index> order_by_cell(std::span<const Index> cells, std::size_t cell_count) {
  // A counting sort.
  std::vector<Index> starts(cell_count + 1);
  for (const Index cell : cells) ++starts[cell + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Index> order(cells.size());
  for (Index i = 0; i < cells.size(); ++i) order[starts[cells[i]]++] = i;
  return order;
}

std::vector<Index> spatial_order(std::span<const Point> places) {
  // A cell has a few places.
  constexpr unsigned kMostBitsPerSide = 11;
  const Index side =
      1U << std::min(static_cast<unsigned>(std::bit_width(places.size())) / 2, kMostBitsPerSide);
  Box<2> box = Box<2>::empty();
  for (const auto [x, y] : places) box.add({.low = {x, y}, .high = {x, y}});
  const double size = std::max(box.high[0] - box.low[0], box.high[1] - box.low[1]);
  const auto bits_of = [&](double offset) {
    return spread_bits(static_cast<Index>(std::min(side - 1.0, offset > 0 ? offset / size * side : 0)));
  };
  std::vector<Index> cells(places.size());
  for (std::size_t i = 0; i < places.size(); ++i)
    cells[i] = bits_of(places[i].x - box.low[0]) | bits_of(places[i].y - box.low[1]) << 1U;
  return order_by_cell(cells, std::size_t{side} * side);
}

RoadNetwork in_spatial_order(const RoadNetwork& network, const OnStep& on_step) {
  constexpr Index kUnseen = ~Index{0};
  constexpr std::size_t kLookAhead = 32;
  StepMeter meter(on_step, kSortingStep, network.corners.size());
  std::vector<Point> middles(network.roads.size());
  for (std::size_t road = 0; road < middles.size(); ++road)
    middles[road] =
        network.places[network.corners[std::midpoint(network.roads[road].first, network.last_corner(road))]];

  RoadNetwork sorted{.is_on_earth = network.is_on_earth, .places = {}, .corners = {}, .roads = {}};
  reserve_large(sorted.corners, network.corners.size());
  sorted.roads.reserve(network.roads.size());
  for (const Index road : spatial_order(middles)) {
    if (sorted.roads.size() % StepMeter::kTurnsBetween == 0) meter.report(sorted.corners.size());
    sorted.roads.push_back(network.roads[road]);
    sorted.roads.back().first = static_cast<Index>(sorted.corners.size());
    sorted.corners.insert(sorted.corners.end(), network.corners.begin() + network.roads[road].first,
                          network.corners.begin() + network.last_corner(road) + 1);
  }

  std::vector<Index> numbers;
  fill_large(numbers, network.places.size(), kUnseen, meter);
  reserve_large(sorted.places, network.places.size());
  for (std::size_t corner = 0; corner < sorted.corners.size(); ++corner) {
    meter.count(corner);
    const Index ahead = sorted.corners[std::min(corner + kLookAhead, sorted.corners.size() - 1)];
    __builtin_prefetch(&numbers[ahead]);
    __builtin_prefetch(&network.places[ahead]);
    Index& vertex = sorted.corners[corner];
    if (numbers[vertex] == kUnseen) {
      numbers[vertex] = static_cast<Index>(sorted.places.size());
      sorted.places.push_back(network.places[vertex]);
    }
    vertex = numbers[vertex];
  }
  return sorted;
}

}  // namespace maxexposure

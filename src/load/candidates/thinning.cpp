// The places that are kept are hashed by cubes of twice the spacing, so a place looks into eight at most, and
// each holds only a few. On Earth the cubes are Earth-centred: a chord is no longer than its geodesic.
#include "load/candidates/thinning.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <unordered_map>

#include "geometry/geocentric.hpp"
#include "support/step_meter.hpp"

namespace maxexposure {
namespace {

class KeptPlaces {
 public:
  KeptPlaces(const CandidateSpace& space, double spacing) : space_(space), spacing_(spacing) {}

  /// Returns whether there was room for it.
  bool add(Point place) {
    const Position position = space_.is_on_earth ? geocentric_(place) : Position{place.x, place.y, 0};
    const Cube lowest = cube_at(position, -spacing_);
    const auto is_near = [&](const auto& kept) { return space_.distance(kept.second, place) < spacing_; };
    for (int corner = 0; corner < 8; ++corner) {
      const Cube cube = {lowest[0] + corner % 2, lowest[1] + corner / 2 % 2, lowest[2] + corner / 4};
      const auto [first, end] = by_cube_.equal_range(hash_of(cube));
      if (std::any_of(first, end, is_near)) return false;
    }
    by_cube_.emplace(hash_of(cube_at(position, 0)), place);
    return true;
  }

 private:
  using Position = std::array<double, 3>;
  using Cube = std::array<std::int64_t, 3>;

  /// The one that holds the position, once that is shifted along each axis.
  [[nodiscard]] Cube cube_at(const Position& position, double shift) const {
    Cube cube{};
    std::ranges::transform(position, cube.begin(), [&](double coordinate) {
      return static_cast<std::int64_t>(std::floor((coordinate + shift) / (2 * spacing_)));
    });
    return cube;
  }

  /// Two cubes that share one only cost time.
  static std::uint64_t hash_of(const Cube& cube) {
    constexpr std::uint64_t kMixer = 0x9E3779B97F4A7C15;
    std::uint64_t hash = 0;
    for (const std::int64_t number : cube) hash = (hash + static_cast<std::uint64_t>(number)) * kMixer;
    return hash;
  }

  const CandidateSpace& space_;
  double spacing_;
  Geocentric geocentric_;
  std::unordered_multimap<std::uint64_t, Point> by_cube_;
};

}  // namespace

std::vector<Index> thinned(const CandidateSpace& space, std::span<const Point> places,
                           std::span<const double> weights, double spacing, const OnStep& on_step) {
  std::vector<Index> order(places.size());
  std::iota(order.begin(), order.end(), Index{0});
  if (spacing == 0) {
    check_candidate_count(order.size());
    return order;
  }
  check_spacing(space, spacing, places);
  std::ranges::stable_sort(order, std::greater(), [&](Index place) { return weights[place]; });
  StepMeter meter(on_step, kPlacingStep, order.size());
  KeptPlaces kept_places(space, spacing);
  std::vector<Index> kept;
  for (std::size_t turn = 0; turn < order.size(); ++turn) {
    meter.count(turn);
    if (kept_places.add(places[order[turn]])) kept.push_back(order[turn]);
    check_candidate_count(kept.size());
  }
  std::ranges::sort(kept);
  return kept;
}

}  // namespace maxexposure

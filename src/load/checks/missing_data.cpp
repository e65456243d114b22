// Numbers that programs write where they have none: a place at 0, 0, and the greatest weight of a type.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "load/checks/facts.hpp"

namespace maxexposure {
namespace {

bool is_extreme_of_type(double weight) {
  constexpr std::array kExtremes = {255.0,        32767.0,      65535.0,     2147483647.0,
                                    2147483648.0, 4294967295.0, 4294967296.0};
  constexpr double kHugeFloat = 1e15;
  const bool is_all_nines = weight >= 999 && std::pow(10, std::round(std::log10(weight + 1))) == weight + 1;
  return weight >= kHugeFloat || is_all_nines || std::ranges::count(kExtremes, weight) > 0;
}

}  // namespace

Rows rows_at_zero(std::span<const Point> places, const std::optional<Crs>& crs) {
  constexpr double kDegreesToLand = 4;
  const auto is_zero = [](Point place) { return place.x == 0 && place.y == 0; };
  if (std::ranges::none_of(places, is_zero)) return {};
  Rows zeros;
  double nearest = std::numeric_limits<double>::infinity();
  double farthest = 0;
  for (std::size_t row = 0; row < places.size(); ++row) {
    if (is_zero(places[row])) {
      zeros.push_back(row);
      continue;
    }
    const double away = std::abs(places[row].x) + std::abs(places[row].y);
    nearest = std::min(nearest, away);
    farthest = std::max(farthest, away);
  }
  // In a plane, 0, 0 is a usual place, unless all others lie together far from it.
  constexpr double kLeastInPlane = 1000;
  const bool is_far = crs && crs->is_geographic
                          ? nearest > kDegreesToLand
                          : nearest > kLeastInPlane && nearest > 2 * (farthest - nearest);
  return is_far && places.size() - zeros.size() >= 2 ? zeros : Rows();
}

std::optional<OddWeight> odd_weight(std::span<const double> weights) {
  constexpr std::size_t kEnoughForTotal = 5;
  constexpr std::size_t kEnoughForShare = 20;
  double most = 0;
  double next = 0;
  double total = 0;
  for (const double weight : weights) {
    total += weight;
    if (weight > next && weight != most) {
      next = std::min(weight, most);
      most = std::max(weight, most);
    }
  }
  const double rest = total - most;
  OddWeight odd;
  if (next > 0 && most >= 10 * next && is_extreme_of_type(most)) {
    odd.evidence = "which programs write for no data";
  } else if (weights.size() >= kEnoughForTotal && most >= 1.5 * next && next > 0 &&
             std::abs(most - rest) <= 1e-6 * most && std::ranges::count(weights, most) == 1) {
    odd.evidence = "which is the sum of all others";
  } else if (weights.size() >= kEnoughForShare && next > 0 && most >= 100 * next && most > rest) {
    odd.evidence = "which is more than all others together";
  } else {
    return std::nullopt;
  }
  for (std::size_t row = 0; row < weights.size(); ++row) {
    if (weights[row] == most) odd.rows.push_back(row);
  }
  return odd;
}

}  // namespace maxexposure

// Seeded layouts that are small enough for brute force, and what every algorithm of the paper promises on
// them.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "maxexposure/paper.hpp"
#include "support/brute_force.hpp"
#include "support/dice.hpp"
#include "support/weights.hpp"

namespace maxexposure::test {

/// Turns whole numbers into coordinates: as they are, negative, or as typed in decimals, near 0 or far from
/// it.
class Ruler {
 public:
  explicit Ruler(Dice& dice)
      : origin_(dice.pick(std::array<std::int64_t, 4>{0, -4, -37, 5'000'003})),
        divisor_(dice.pick(std::array{1.0, 1.0, 10.0, 1000.0})) {}

  double operator()(std::int64_t mark) const { return static_cast<double>(origin_ + mark) / divisor_; }

 private:
  std::int64_t origin_;
  double divisor_;
};

struct Size {
  std::int64_t width = 1;
  std::int64_t height = 1;
};

/// Points on the marks from 0 to `field`, and rectangles of the sizes that `size` draws, which all meet it.
inline Layout rectangles_on(Size field, std::size_t points, std::size_t ranges,
                            const std::function<Size()>& size, Dice& dice) {
  const Ruler at(dice);
  std::vector<Rectangle> boxes(ranges);
  for (Rectangle& box : boxes) {
    const auto [width, height] = size();
    const std::int64_t x = dice.between(-width, field.width);
    const std::int64_t y = dice.between(-height, field.height);
    box = {.xmin = at(x), .ymin = at(y), .xmax = at(x + width), .ymax = at(y + height)};
  }
  Layout layout{.points = std::vector<Point>(points), .ranges = boxes};
  for (Point& point : layout.points) {
    point = {.x = at(dice.between(0, field.width)), .y = at(dice.between(0, field.height))};
  }
  return layout;
}

/// Translates over `cells` by `cells` closed cells, mostly with so few marks to a cell that ties are common.
inline Layout translates_on(Size cells, std::size_t points, std::size_t ranges, Dice& dice) {
  const std::int64_t most = dice.one_in(5) ? 1000 : 4;
  const Size size{.width = dice.between(1, most), .height = dice.between(1, most)};
  return rectangles_on(
      {.width = cells.width * size.width, .height = cells.height * size.height}, points, ranges,
      [&] { return size; }, dice);
}

inline Layout intervals_on(std::int64_t length, std::int64_t longest, std::size_t points, std::size_t ranges,
                           Dice& dice) {
  const Ruler at(dice);
  std::vector<Interval> intervals(ranges);
  for (Interval& interval : intervals) {
    const std::int64_t x = dice.between(-1, length);
    interval = {.xmin = at(x), .xmax = at(x + dice.between(0, longest))};
  }
  Layout layout{.points = std::vector<Point>(points), .ranges = intervals};
  for (Point& point : layout.points) point.x = at(dice.between(0, length));
  return layout;
}

inline bool holds(const Interval& range, Point point) {
  return range.xmin <= point.x && point.x <= range.xmax;
}

inline bool holds(const Rectangle& range, Point point) {
  return range.xmin <= point.x && point.x <= range.xmax && range.ymin <= point.y && point.y <= range.ymax;
}

/// Exact for small whole numbers.
inline bool holds(const Disk& range, Point point) {
  const double dx = point.x - range.centre.x;
  const double dy = point.y - range.centre.y;
  return dx * dx + dy * dy <= range.radius * range.radius;
}

/// A layout with weights of the seed's kind, and its optima by brute force.
class Scene {
 public:
  Scene(Layout shapes, std::uint64_t seed, Dice& dice) : layout(std::move(shapes)), seed_(seed) {
    instance.points.resize(layout.points.size());
    add_ranges<Interval>();
    add_ranges<Rectangle>();
    add_ranges<Disk>();
    instance = with_weights(instance, weights_for(seed), dice);
    std::vector<double> weights(instance.points.size());
    std::ranges::transform(instance.points, weights.begin(), &Instance::Point::weight);
    coverage = cover(layout, weights, {.threads = 1});
    best_ = optima(instance);
  }

  [[nodiscard]] Weight optimum(std::size_t k) const { return best_[std::min(k, best_.size() - 1)]; }

  /// Whether a <= b: exactly for whole weights, and else within the promised tolerance or the one given.
  [[nodiscard]] bool at_most(Weight a, Weight b, Weight tolerance = 1e-9L) const {
    return a <= b * (1 + (coverage.has_whole_weights() ? 0 : tolerance));
  }

  /// Whether the result is sound, claims a guarantee at least as strong as `promised`, and keeps what it
  /// claims.
  [[nodiscard]] testing::AssertionResult keeps(const Result& result, std::size_t k,
                                               Guarantee promised) const {
    std::string_view broken = unsound(result, k);
    if (broken.empty()) broken = unkept(result, k, promised);
    return verdict(broken, result, k);
  }

  [[nodiscard]] testing::AssertionResult is_proved(const Result& result, std::size_t k) const {
    if (result.status != Status::optimal) return verdict("not proved", result, k);
    return keeps(result, k, {.max_removed = k, .min_fraction = 1});
  }

  [[nodiscard]] testing::AssertionResult is_sound(const Result& result, std::size_t k) const {
    return verdict(unsound(result, k), result, k);
  }

  Layout layout;
  Instance instance;
  Coverage coverage;

 private:
  static constexpr Weight kRounding = 1e-15L;

  template <class Shape>
  void add_ranges() {
    const auto* ranges = std::get_if<std::vector<Shape>>(&layout.ranges);
    if (ranges == nullptr) return;
    for (const Shape& range : *ranges) {
      for (std::size_t i = 0; i < layout.points.size(); ++i) {
        if (holds(range, layout.points[i])) instance.points[i].ranges |= only(instance.range_count);
      }
      ++instance.range_count;
    }
  }

  [[nodiscard]] std::string_view unsound(const Result& result, std::size_t k) const {
    const Exposure recount = exposure(instance, set_of(result.removed));
    if (result.k != k) return "another k is reported";
    if (std::ranges::adjacent_find(result.removed, std::greater_equal()) != result.removed.end()) {
      return "not ascending";
    }
    if (recount.useful != set_of(result.removed)) return "a removed range adds nothing";
    if (!at_most(result.exposed_weight, recount.weight, kRounding) ||
        !at_most(recount.weight, result.exposed_weight, kRounding)) {
      return "the exposed weight is not the recount";
    }
    if (!result.upper_bound || !at_most(optimum(k), *result.upper_bound, kRounding)) return "no valid bound";
    if (result.status != Status::optimal) return {};
    if (result.removed.size() > k || !at_most(optimum(k), recount.weight)) return "a false optimal";
    return at_most(*result.upper_bound, recount.weight) ? "" : "optimal with a loose bound";
  }

  [[nodiscard]] std::string_view unkept(const Result& result, std::size_t k, Guarantee promised) const {
    if (!result.guarantee) return "there is no guarantee";
    const auto [most, fraction] = *result.guarantee;
    if (most > promised.max_removed) return "the guarantee allows too many removals";
    if (fraction > 1 || fraction < promised.min_fraction * (1 - kRounding)) return "the wrong fraction";
    if (result.removed.size() > most) return "too many ranges are removed";
    // The subtraction may lose the last bits of the larger term.
    const Weight lost = coverage.has_whole_weights() ? 0 : optimum(k) * 1e-17L;
    const Weight due = (optimum(k) - optimum(0) - lost) * (fraction < 1 ? fraction * (1 - kRounding) : 1);
    return at_most(due, exposure(instance, set_of(result.removed)).new_weight) ? "" : "too little is exposed";
  }

  [[nodiscard]] testing::AssertionResult verdict(std::string_view broken, const Result& result,
                                                 std::size_t k) const {
    if (broken.empty()) return testing::AssertionSuccess();
    return testing::AssertionFailure()
           << fmt::format("{}: {}, seed {}, k {}, status {}, exposed {}, optimum {}, bound {}, removed {}",
                          broken, result.algorithm, seed_, k, to_string(result.status), result.exposed_weight,
                          static_cast<double>(optimum(k)), result.upper_bound.value_or(-1),
                          testing::PrintToString(result.removed));
  }

  std::uint64_t seed_;
  std::vector<Weight> best_;
};

/// Up to 12 translates and 40 points, over up to `most_cells` cells each way.
inline Scene small_translates(std::int64_t most_cells, std::uint64_t seed, Dice& dice) {
  const Size cells{.width = dice.between(1, most_cells), .height = dice.between(1, most_cells)};
  const std::size_t points = dice.below(41);
  return {translates_on(cells, points, dice.below(13), dice), seed, dice};
}

/// The coverage with whole weights from 1 to 99, for a layout too big for brute force.
inline Coverage weighted_cover(const Layout& layout, Dice& dice) {
  std::vector<double> weights(layout.points.size());
  for (double& weight : weights) weight = dice.whole(1, 99);
  return cover(layout, weights, {.threads = 1});
}

}  // namespace maxexposure::test

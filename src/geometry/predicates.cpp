#include "geometry/predicates.hpp"

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>

#include "support/sum.hpp"

namespace maxexposure {
namespace {

/// A sum of products of doubles in a fixed-point number so wide that nothing rounds, overflows or vanishes.
class ProductSum {
 public:
  void add(int factor, double a, double b) {
    const Digits x = digits_of(a);
    const Digits y = digits_of(b);
    const auto shift = static_cast<std::size_t>(x.exponent + y.exponent - 2 * kLeastExponent);
    const std::int64_t scale = factor * (std::int64_t{1} << shift % kBits);
    for (std::size_t i = 0; i < kDigits; ++i) {
      for (std::size_t j = 0; j < kDigits; ++j) {
        // Under 2^54 each, and no place gets more than 3 of them from one product.
        places_[shift / kBits + i + j] += x.digits[i] * y.digits[j] * scale;
      }
    }
  }

  [[nodiscard]] bool is_negative() const {
    std::int64_t carry = 0;
    for (const std::int64_t place : places_) carry = (carry + place) >> kBits;
    return carry < 0;
  }

 private:
  static constexpr std::size_t kBits = 18;
  static constexpr std::size_t kDigits = 3;
  static constexpr int kLeastExponent = -1073;
  static constexpr int kMostExponent = 1024;

  /// A double as a signed 53-bit number, in base 2^18, times 2^(exponent - 53).
  struct Digits {
    std::array<std::int64_t, kDigits> digits{};
    int exponent = 0;
  };

  static Digits digits_of(double value) {
    Digits result;
    auto mantissa = static_cast<std::int64_t>(std::frexp(value, &result.exponent) * 0x1p53);
    for (std::int64_t& digit : result.digits) {
      digit = mantissa % (std::int64_t{1} << kBits);
      mantissa /= std::int64_t{1} << kBits;
    }
    return result;
  }

  std::array<std::int64_t, 2 * ((kMostExponent - kLeastExponent) / kBits + kDigits + 1)> places_{};
};

/// The sign of the difference of two products, each of which is off by three roundings of 2^-53 and by what
/// underflows. Nothing where that may have changed it, and after an overflow.
std::optional<int> sure_sign(double left, double right) {
  constexpr double kRelativeError = 0x1p-50;  // Eight roundings, which also covers those of this test.
  constexpr double kUnderflow = 1e-300;       // Over any product that loses digits by being tiny.
  if (std::abs(left - right) > kRelativeError * (std::abs(left) + std::abs(right)) + kUnderflow)
    return left > right ? 1 : -1;
  return std::nullopt;
}

/// The largest double that is at most a + b.
double sum_rounded_down(double a, double b) {
  const double sum = a + b;
  if (std::isinf(sum)) return std::numeric_limits<double>::max();
  return addition_error(a, b) < 0 ? std::nextafter(sum, -std::numeric_limits<double>::infinity()) : sum;
}

}  // namespace

bool holds_exactly(const Disk& disk, Point point) {
  ProductSum room;
  room.add(1, disk.radius, disk.radius);
  const auto subtract_squared_difference = [&](double a, double b) {
    room.add(-1, a, a);
    room.add(2, a, b);
    room.add(-1, b, b);
  };
  subtract_squared_difference(point.x, disk.centre.x);
  subtract_squared_difference(point.y, disk.centre.y);
  return !room.is_negative();
}

int side_of(Point a, Point b, Point point) {
  if (const std::optional<int> side = sure_sign((b.x - a.x) * (point.y - a.y), (b.y - a.y) * (point.x - a.x)))
    return *side;
  const auto is_negative = [&](int sign) {
    ProductSum area;
    for (const auto& [from, to] : {std::pair(a, b), std::pair(b, point), std::pair(point, a)}) {
      area.add(sign, from.x, to.y);
      area.add(-sign, from.y, to.x);
    }
    return area.is_negative();
  };
  if (is_negative(1)) return -1;
  return is_negative(-1) ? 1 : 0;
}

int side_of_ray(Point origin, Point direction, Point point) {
  if (const std::optional<int> side =
          sure_sign(direction.x * (point.y - origin.y), direction.y * (point.x - origin.x)))
    return *side;
  const auto is_negative = [&](int sign) {
    ProductSum area;
    area.add(sign, direction.x, point.y);
    area.add(-sign, direction.x, origin.y);
    area.add(-sign, direction.y, point.x);
    area.add(sign, direction.y, origin.x);
    return area.is_negative();
  };
  if (is_negative(1)) return -1;
  return is_negative(-1) ? 1 : 0;
}

Interval centred_interval(double centre, double length) {
  double half = length / 2;
  if (2 * half > length) half = std::nextafter(half, 0.0);  // Halving rounds only among the subnormals.
  return {.xmin = -sum_rounded_down(-centre, half), .xmax = sum_rounded_down(centre, half)};
}

}  // namespace maxexposure

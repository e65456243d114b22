#pragma once

namespace maxexposure {

/// By this share a sum of fractions may miss a target or a budget that the user typed. Else 0.1 + 0.7 would
/// miss 0.8.
inline constexpr double kDecimalTolerance = 1e-12;

/// What rounding takes from a + b: the true sum is the rounded sum plus this (Knuth's two-sum).
inline double addition_error(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

/// A compensated sum. Of up to 2^32 terms of one sign it is off by a relative 2^-42 at the very most, and
/// in practice by one rounding.
class Sum {
 public:
  void add(double term) {
    error_ += addition_error(sum_, term);
    sum_ += term;
  }
  void add(const Sum& other) {
    add(other.sum_);
    error_ += other.error_;
  }
  [[nodiscard]] double value() const { return sum_ + error_; }

 private:
  double sum_ = 0;
  double error_ = 0;
};

}  // namespace maxexposure

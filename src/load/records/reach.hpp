// --within: one limit, or several to compare.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "dataset/trips.hpp"
#include "maxexposure/input.hpp"
#include "table/number_columns.hpp"

namespace maxexposure {

class Reach {
 public:
  enum class Kind : std::uint8_t { plain, time, length };

  /// Nothing without --within. Only roads take a length. Throws UsageError.
  static std::optional<Reach> of(const InputOptions& options);

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The first limit, for a description.
  [[nodiscard]] const std::string& text() const { return text_; }

  // For numbers that count in `time_unit` seconds, or in an unknown unit for 0.
  [[nodiscard]] NumberColumn reading(Column column, double time_unit) const;
  [[nodiscard]] double limit(double time_unit) const { return limits(time_unit).costs[0]; }
  [[nodiscard]] Limits limits(double time_unit) const;

 private:
  static std::optional<Reach> parse(const std::string& text, bool may_be_length);

  Kind kind_ = Kind::plain;
  std::string text_;
  Limits limits_ = {.costs = {0}};  // In seconds or metres, unless they are plain.
};

}  // namespace maxexposure

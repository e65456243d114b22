// --within, in the unit of a table's distances.
#pragma once

#include <optional>
#include <string>

#include "maxexposure/input.hpp"
#include "table/number_columns.hpp"

namespace maxexposure {

class Reach {
 public:
  /// Nothing without --within. Throws UsageError.
  static std::optional<Reach> of(const InputOptions& options);

  /// For numbers that count in `time_unit` seconds, or in an unknown unit for 0.
  [[nodiscard]] NumberColumn reading(Column column, double time_unit) const;
  [[nodiscard]] double limit(double time_unit) const;
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_;
  double value_ = 0;
  bool is_in_seconds_ = false;
};

}  // namespace maxexposure

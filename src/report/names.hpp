// The users' own names for what a report lists.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "dataset/records.hpp"
#include "maxexposure/dataset.hpp"
#include "report/what_if.hpp"

namespace maxexposure {

/// Reads a column like "name" beside the ids.
class Names {
 public:
  explicit Names(const Records& records);

  /// Empty where there is none.
  [[nodiscard]] std::string of(std::size_t record) const;

 private:
  const Records& records_;
  std::optional<Column> column_;
};

struct HeavyPoints {
  static constexpr std::size_t kListed = 10;

  std::vector<Index> points;  // The heaviest first.
  bool is_complete =
      true;  // Whether they hold the heaviest exposed ones of any loss, and not only the last scene's.
};

/// `fates` are those of the points, in the answer.
HeavyPoints heavy_points(const Dataset& dataset, const WhatIf& what_if, std::span<const Fate> fates);

}  // namespace maxexposure

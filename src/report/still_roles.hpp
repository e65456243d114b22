// The part that each range and each class of points plays on a still map, which shows a story's answer.
#pragma once

#include <algorithm>
#include <vector>

#include "answers/description.hpp"
#include "report/still_looks.hpp"
#include "report/what_if.hpp"

namespace maxexposure {

class RangeRoles {
 public:
  RangeRoles(const Dataset& dataset, const Story& story);

  [[nodiscard]] RangeLook look_of(Index range) const { return looks_[range]; }
  /// By the loss, or with it.
  [[nodiscard]] bool is_gone(Index range) const {
    return looks_[range] == RangeLook::fallen || looks_[range] == RangeLook::lost;
  }
  /// Whether its look is that of a siting's change.
  [[nodiscard]] bool is_change(Index range) const {
    return looks_[range] == RangeLook::opened || looks_[range] == RangeLook::closed;
  }
  /// By a siting, whatever is lost.
  [[nodiscard]] bool is_opened(Index range) const {
    return std::ranges::binary_search(changes_.opened, range);
  }
  /// In the worst loss before a siting's changes, if it has any.
  [[nodiscard]] bool was_lost(Index range) const { return std::ranges::binary_search(lost_before_, range); }

  /// Those that a siting changes, or lost before.
  [[nodiscard]] std::vector<Index> of_siting() const;

 private:
  Story::Changes changes_;
  std::vector<Index> lost_before_;
  std::vector<RangeLook> looks_;
};

/// For each class of a frozen what-if, the look of its dots.
std::vector<DotLook> looks_of_classes(const WhatIf& what_if);

}  // namespace maxexposure

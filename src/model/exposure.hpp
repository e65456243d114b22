// The rule of exposure: a point is exposed when all of its ranges are gone.
#pragma once

#include <algorithm>
#include <concepts>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure {

/// All that decides what a loss exposes. It is a view, which is cheap to copy: the coverage must outlive it.
class Network {
 public:
  Network(const Coverage& coverage) : coverage_(&coverage) {}

  [[nodiscard]] const Coverage& coverage() const { return *coverage_; }

  /// The rule itself. `is_gone` says of a range whether it is removed or absent.
  template <std::predicate<Index> IsGone>
  [[nodiscard]] bool is_exposed(Index group, const IsGone& is_gone) const {
    return std::ranges::all_of(coverage_->ranges_of(group), is_gone);
  }

 private:
  const Coverage* coverage_;
};

/// Ranges come in any order, and may repeat.
struct Loss {
  std::span<const Index> removed = {};
  /// The ranges that hold nothing even before the loss, such as candidates that are not built.
  std::span<const Index> absent = {};
};

/// Groups, ascending.
struct Exposure {
  /// Exposed before the loss: no range holds them, or only absent ones.
  std::vector<Index> already;
  std::vector<Index> newly;
};

/// It looks only at the groups whose first range is gone. Throws InputError for an index out of range.
Exposure exposure_of(const Network& network, const Loss& loss);

/// The groups that are exposed once these ranges are gone, already or newly, ascending.
std::vector<Index> exposed_groups(const Network& network, std::span<const Index> gone);

/// For each range, whether it is one of these. Throws InputError for an index out of range.
std::vector<char> flags_of(const Coverage& coverage, std::span<const Index> ranges);

/// Ascending, with each range once.
std::vector<Index> sorted_set(std::span<const Index> ranges);

}  // namespace maxexposure

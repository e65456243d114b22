// The problem as a 0-1 program in whole numbers, as the OPB format wants it.
//
// x is 1 for a removed range, and y for an exposed group. Row 1 is the budget. Then each group that has some
// weight and fits has a row x - y >= 0 for each of its ranges. Last, each protected range has a row -x >= 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "model/exposure.hpp"
#include "proof/text_file.hpp"
#include "proof/whole_numbers.hpp"

namespace maxexposure::proof {

/// The number of a row, or of a constraint that a proof has derived.
using Id = std::uint64_t;

/// Throws InputError for needs, causes and fragile roads.
inline PlainNetwork require_provable(const Network& network) { return PlainNetwork(network, "--proof"); }

class Model {
 public:
  static constexpr Id kBudgetRow = 1;

  /// For a budget with the dataset's costs, or else for k. The dataset must outlive it.
  Model(const Dataset& dataset, std::size_t k, std::optional<double> budget);

  void write(TextFile& file) const;

  [[nodiscard]] std::size_t range_count() const { return limit_.costs.size(); }
  [[nodiscard]] std::int64_t cost_of(Index range) const { return limit_.costs[range]; }
  [[nodiscard]] std::int64_t budget() const { return limit_.budget; }

  // Its own groups are numbered from 0.
  [[nodiscard]] Index group_count() const { return static_cast<Index>(groups_.size()); }
  [[nodiscard]] std::span<const Index> ranges_of(Index group) const {
    return dataset_.coverage.ranges_of(groups_[group]);
  }
  template <class IsRemoved>
  [[nodiscard]] bool is_exposed(Index group, const IsRemoved& is_removed) const {
    return network_.is_exposed(groups_[group], is_removed);
  }
  [[nodiscard]] std::int64_t weight_of(Index group) const { return objective_.weights[group]; }
  // As in WholeWeights.
  [[nodiscard]] double scale() const { return objective_.scale; }
  [[nodiscard]] double rounding() const { return objective_.rounding; }

  [[nodiscard]] Id row_of(Index group, Index range) const;
  /// Nothing for a range that is not protected.
  [[nodiscard]] std::optional<Id> protection_of(Index range) const;
  [[nodiscard]] Id row_count() const { return first_rows_.back() - 1 + dataset_.protected_ranges.size(); }

  [[nodiscard]] bool fits(std::span<const Index> ranges) const;

 private:
  const Dataset& dataset_;
  PlainNetwork network_;  // The rows state the plain rule.
  WholeCosts limit_;
  std::vector<Index> groups_;
  WholeWeights objective_;
  std::vector<Id> first_rows_ = {kBudgetRow + 1};
};

}  // namespace maxexposure::proof

// Sets of causes, each stored once and known by its number.
//
// A **choice** is a range or an asset that a loss may choose. The **causes** of a thing are the choices whose
// loss takes it, by themselves or through dependencies. Those of a route are the causes of its range and of
// all its roads. So dependencies, protection and costs are dealt with here, and nowhere else in this folder.
#pragma once

#include <span>
#include <vector>

#include "maxexposure/solve.hpp"
#include "model/exposure.hpp"
#include "model/set_table.hpp"
#include "solve/core/costs.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class CauseSets {
 public:
  /// The number of the empty set. What has no cause never fails.
  static constexpr Index kEmpty = 0;

  /// `costs` may be null.
  CauseSets(const Network& network, const SolveOptions& options, const Costs* costs, WorkCounter& counter);

  /// Ascending.
  [[nodiscard]] const std::vector<Index>& choices() const { return choices_; }
  /// The set of a range or an asset.
  [[nodiscard]] Index of(Index range) const { return of_range_[range]; }
  /// Ascending, and valid until the next call of `united`.
  [[nodiscard]] std::span<const Index> operator[](Index set) const { return sets_[set]; }

  Index united(Index a, Index b);
  [[nodiscard]] bool includes(Index whole, Index part) const;

 private:
  std::vector<Index> choices_;
  std::vector<Index> of_range_;
  SetTable sets_;
  std::vector<Index> scratch_;
};

}  // namespace maxexposure::solver

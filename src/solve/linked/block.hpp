// Lets small groups that overlap share out their weight together, which gives a far tighter bound.
//
// Where a group has supply to spare, one loss can stand in for another. In the relaxation each such group
// then counts on another way to combine the same fractions. A **block** makes them agree. It is a group with
// others whose suppliers are among its own, and it has a table of the weight that each set of its suppliers
// exposes. Their shares can be anything of 0 or more: the block's flat share is then the most by which an
// entry of the table is over the shares of its set. That is the dual decomposition of MAP inference (Sontag,
// Globerson and Jaakkola, 2011).
//
// To choose the shares, a block keeps a mixture of sets. A supplier's share grows if the mixture loses it
// more often than its price says. The mixture shifts from its worst set to the best of all, by the pairwise
// method of Frank and Wolfe. Each shift costs a pass over the table. Doubles only choose the shares; the rest
// is exact.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "solve/core/linked_groups.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// A supplier's **place** is its position among those of the block. All weights are in the units of shares.
class Block {
 public:
  static constexpr std::size_t kMostSuppliers = LinkedGroups::kMostInBlock;
  template <class Value>
  using ByPlace = std::array<Value, kMostSuppliers>;

  /// For these suppliers, with no group yet.
  explicit Block(std::span<const LinkedGroups::Pin> pins);

  /// About how much of its weight is in groups with all these suppliers, or -1 if it lacks one.
  [[nodiscard]] Units weight_around(std::span<const LinkedGroups::Pin> pins) const;
  /// Takes in a group whose suppliers are among its own, with their shares.
  void add(const LinkedGroups& linked, const LinkedGroups::Group& group);
  /// After the last group. No set that fits loses more suppliers than this.
  void close(std::size_t most_lost);

  /// Moves the shares, for prices that grow with them by these slopes. Returns the work.
  Work move(const ByPlace<double>& prices, const ByPlace<double>& slopes);
  /// Gives one of its groups a part of the shares, by its weight.
  void give(LinkedGroups& linked, const LinkedGroups::Group& group) const;

  [[nodiscard]] std::span<const Index> suppliers() const { return {suppliers_.data(), size_}; }
  [[nodiscard]] const ByPlace<Units>& shares() const { return shares_; }
  [[nodiscard]] Units flat_share() const { return flat_share_; }
  [[nodiscard]] std::size_t table_size() const { return table_.size(); }

 private:
  /// Bit i stands for the supplier in place i.
  using Set = unsigned;
  struct Part {
    Set set;
    double amount;
  };
  /// More than a mixture needs, and than `mix_as` makes.
  static constexpr std::size_t kMostParts = 2 * kMostSuppliers;

  void mix_as(const ByPlace<double>& prices);
  void find_best_set();
  [[nodiscard]] Units lead_of(Set set) const;
  /// Returns false, and does nothing, if that would gain little.
  bool shift_mixture(const ByPlace<double>& stiffness);

  std::size_t size_;
  std::vector<Units> table_;
  Units weight_ = 0;
  ByPlace<Index> suppliers_ = {};
  ByPlace<Units> weights_ = {};  // Of the groups that each is in.

  ByPlace<Units> shares_ = {};
  Units flat_share_ = 0;
  Set best_set_ = 0;  // One that needs all of the flat share.

  std::size_t part_count_ = 0;
  std::array<Part, kMostParts> parts_ = {};
  ByPlace<double> losses_ = {};  // How often the mixture loses each.
};

}  // namespace maxexposure::solver

// What some attacks expose in a node, as convex functions of the amounts in which its ranges are selected.
//
// After an attack, a group lacks a supply of d, which only the undecided ranges that are left can give.
// Groups that agree in both make a **row**. Give each of those ranges the share min(supply, d) / d: any
// ranges that cover the row have shares of 1 or more, so its exposure is at least 1 less the selected shares.
// That is a
// **cut**. Where one range is not enough, more cuts come from taking some ranges as selected, and sharing out
// what is still lacking among the rest. They are the knapsack cover inequalities of Carr and others (2000).
//
// A fixed attack says little where a range has many neighbours that would do as well. So an attack with m
// removals to spare also draws m of the node's r slots by lot, and takes whatever is selected there. A scarce
// range then stays with a chance of 1 - m / r, and a cut holds for the mean exposure with its share so
// reduced.
//
// Rows and their sums are stored once, and an attack lists only how it differs from no attack.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/set_table.hpp"
#include "questions/siting/robust/node.hpp"

namespace maxexposure::solver::robust {

class Rows {
 public:
  static constexpr std::size_t kMostCuts = 3;

  /// One range's part in a sum of amounts.
  struct Pin {
    Index range;
    double supply;
  };
  /// The selected shares are two such sums, each times a factor: one of the scarce ranges, and one of the
  /// rest.
  struct Cut {
    std::array<Index, 2> sums;
    std::array<double, 2> factors;
  };
  struct Row {
    Index first_cut = 0;
    Index cut_count = 0;
    double weight = 0;  // Without any attack.
  };
  /// By how much an attack changes a row's weight.
  struct Change {
    Index row;
    double weight;
  };
  /// Names a group in one plight, by which other nodes know its row.
  struct Alias {
    std::uint64_t key;
    Index row;
  };

  /// All must outlive it. The node's amounts choose among the cuts.
  Rows(const Problem& problem, const Node& node, const Undecided& undecided, WorkCounter& counter);

  /// Adds the rows that it needs.
  std::vector<Change> changes_by(const Attack& attack);

  [[nodiscard]] std::span<const Row> rows() const { return rows_; }
  [[nodiscard]] std::span<const Cut> cuts() const { return cuts_; }
  [[nodiscard]] std::span<const Alias> aliases() const { return aliases_; }
  [[nodiscard]] std::size_t sum_count() const { return sums_.size(); }
  [[nodiscard]] std::span<const Pin> pins_of(std::size_t sum) const {
    return std::span(pins_).subspan(pin_starts_[sum], pin_starts_[sum + 1] - pin_starts_[sum]);
  }
  /// About the work of one pass over all.
  [[nodiscard]] std::size_t size() const { return pins_.size() + 4 * cuts_.size(); }

 private:
  static constexpr Index kUnknown = ~Index{0};

  struct Group {
    Lack lack = 0;          // Without any attack.
    Index list = kUnknown;  // Of its undecided ranges.
    Index row = kUnknown;   // Without any attack, if it lacks something.
    // Under the attack in hand.
    Lack lost = 0;          // From the present ranges.
    std::uint64_t key = 0;  // A hash of the ranges that it has lost, or 0 for none.
    bool has_lost_undecided = false;
  };

  /// Marks what the attack takes from each group, and returns the groups that it touches.
  std::vector<Index> strike(const Attack& attack);
  /// Its undecided ranges that the attack in hand has left.
  Index list_of(Index group);
  Index row_of(Index group, std::size_t draws);
  void add_cuts(std::span<const Index> ranges, Lack lack, std::size_t draws);
  [[nodiscard]] bool can_supply(std::span<const Index> ranges, Lack lack, std::size_t draws) const;
  void add_cut(std::span<const Index> ranges, Lack lack, std::size_t draws);
  Index sum_of(std::span<const Index> ranges, Lack lack, bool scarce);

  const Problem& problem_;
  std::vector<Presence> presence_;  // A copy, as the node's ranges may be decided while rows are still added.
  std::span<const double> amounts_;
  const Undecided& undecided_;
  WorkCounter& counter_;
  DependencyWalk walk_;

  std::vector<Group> groups_;
  std::vector<char> is_gone_;  // For each range, under the attack in hand, as is the next.
  std::vector<Pair> parted_;   // By group, and then by range.
  std::vector<Index> scratch_;

  SetTable lists_;
  SetTable row_keys_;  // A list, a lack and a number of draws.
  SetTable sums_;      // The most that a supply counts for, and the ranges.
  std::vector<Row> rows_;
  std::vector<Cut> cuts_;
  std::vector<Pin> pins_;
  std::vector<std::size_t> pin_starts_ = {0};
  std::vector<Alias> aliases_;
};

}  // namespace maxexposure::solver::robust

// A selection problem as the robust search reads it: only the groups whose fate is open, and only the ranges
// that can supply them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/dependency_graph.hpp"
#include "model/set_table.hpp"
#include "questions/siting/selection.hpp"

namespace maxexposure::solver::robust {

/// At most k ranges and assets that can be lost, ascending. It can be made on any selection: to remove a
/// range that is not selected does nothing.
using Attack = std::vector<Index>;

/// How much supply a group is short of. It is covered at 0 or less.
using Lack = std::int64_t;

class Problem {
 public:
  /// The selection must outlive it.
  Problem(const Selection& selection, const SolveOptions& options, WorkCounter& counter);

  [[nodiscard]] const Selection& selection() const { return selection_; }
  [[nodiscard]] const Coverage& coverage() const { return selection_.network.coverage(); }
  [[nodiscard]] const DependencyGraph& graph() const { return graph_; }
  [[nodiscard]] std::size_t k() const { return k_; }

  [[nodiscard]] std::size_t range_count() const { return groups_of_.size(); }
  [[nodiscard]] std::span<const Index> free_ranges() const { return free_ranges_; }
  [[nodiscard]] std::span<const Index> groups_of(Index range) const { return groups_of_[range]; }
  [[nodiscard]] Supply supply_of(Index range) const { return supplies_[range]; }
  [[nodiscard]] Supply most_supply() const { return most_supply_; }
  /// What an attack is chosen from, ascending.
  [[nodiscard]] std::span<const Index> targets() const { return targets_; }
  [[nodiscard]] bool is_target(Index range) const { return is_target_[range] != 0; }

  [[nodiscard]] std::size_t group_count() const { return weights_.size(); }
  [[nodiscard]] std::size_t pin_count() const { return pin_count_; }
  [[nodiscard]] std::span<const Index> ranges_of(Index group) const { return groups_[group].subspan(kHead); }
  [[nodiscard]] Supply need_of(Index group) const { return groups_[group][0]; }
  [[nodiscard]] double weight_of(Index group) const { return weights_[group]; }
  /// Of the groups that no selection covers. They are not among the others.
  [[nodiscard]] double hopeless_weight() const { return hopeless_weight_; }

  [[nodiscard]] bool can_lose_roads() const {
    return k_ > 0 && selection_.network.fragile_roads() != nullptr;
  }
  /// The ranges that are left, and no longer reach a group once these fragile roads and other things are
  /// gone. The pairs have groups for points.
  [[nodiscard]] std::vector<Pair> parted_by(std::span<const Index> gone) const;

 private:
  /// A group's list starts with its need, and with a number that keeps it apart where roads may be lost.
  static constexpr std::size_t kHead = 2;

  void add_groups();
  [[nodiscard]] bool is_safe(std::span<const Index> ranges, Supply need) const;

  const Selection& selection_;
  std::size_t k_;
  DependencyGraph graph_;
  std::vector<Index> free_ranges_;
  std::vector<Index> targets_;
  std::vector<char> is_target_;  // For each range, as are the next two.
  std::vector<Supply> supplies_;
  std::vector<std::vector<Index>> groups_of_;
  Supply most_supply_ = 1;

  SetTable groups_;
  std::vector<double> weights_;
  std::vector<Index> own_groups_;  // For each group of the coverage, if roads may be lost.
  std::size_t pin_count_ = 0;
  double hopeless_weight_ = 0;
};

/// What is left of each limit.
class Room {
 public:
  explicit Room(const Problem& problem);

  [[nodiscard]] Cost in(std::size_t limit) const { return left_[limit]; }
  [[nodiscard]] bool fits(Index range) const;
  void take(Index range);
  void give_back(Index range);

 private:
  std::span<const Limit> limits_;
  std::vector<Cost> left_;
};

}  // namespace maxexposure::solver::robust

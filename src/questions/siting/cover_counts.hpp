// What a network covers and backs up, kept up to date while ranges come and go. A step costs the groups of
// its range. It knows of no closed road.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "questions/siting/rules.hpp"
#include "solve/core/work.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {

/// The weight that is covered, and that has backup, only with some range.
struct RangeEffect {
  double cover = 0;
  double backup = 0;

  auto operator<=>(const RangeEffect&) const = default;
};

class CoverCounts {
 public:
  /// It starts without changes. Unless there are losses, only the ranges that can change may come and go. The
  /// counter gets the work, and its clock is not looked at.
  CoverCounts(const SitingRules& rules, bool has_losses, WorkCounter& counter);

  /// To the network after these changes, without the lost ranges.
  void move_to(std::span<const Index> changes, std::span<const Index> lost = {});
  void flip(Index range);
  /// Puts in the best of these absent ranges, one by one, until it is done. Gives them in that order.
  std::vector<Index> put_in_greedily(std::span<const Index> ranges,
                                     const std::function<bool(std::size_t count)>& is_done);

  [[nodiscard]] bool is_present(Index range) const { return is_present_[range] != 0; }
  [[nodiscard]] double exposed() const;
  [[nodiscard]] double backup() const { return backup_.value(); }
  /// Of a range that is present or absent.
  [[nodiscard]] RangeEffect effect_of(Index range) const;
  /// The length of all groups' lists of ranges.
  [[nodiscard]] Work size() const { return size_; }

  /// Calls `add` with absent ranges and weights, which add up to how much more each covers once `out` goes.
  template <class Add>
  void for_each_takeover(Index out, const Add& add) const {
    for (const Index group : groups_of(out)) {
      const auto [weight, spare] = groups_[group];
      const std::int64_t left = spare - supplies_[out];
      if (left >= 0) continue;
      counter_.count(coverage_.ranges_of(group).size());
      for (const Index in : coverage_.ranges_of(group)) {
        const bool covered = spare < 0 && spare + supplies_[in] >= 0;
        const bool covers = left + supplies_[in] >= 0;
        if (!is_present(in) && covers != covered) add(in, covers ? weight : -weight);
      }
    }
  }

 private:
  struct Group {
    double weight = 0;
    std::int64_t spare = 0;  // Its supply less its need.
  };

  [[nodiscard]] std::span<const Index> groups_of(Index range) const {
    counter_.count(starts_[range + 1] - starts_[range]);
    return std::span(members_).subspan(starts_[range], starts_[range + 1] - starts_[range]);
  }
  std::vector<Index> count_groups(std::span<const char> can_go);
  [[nodiscard]] bool has_backup(Index group, std::int64_t spare, Index range, bool is_there) const;
  template <class Cover, class Backup>
  void for_each_effect(Index range, const Cover& cover, const Backup& backup) const;

  const SitingRules& rules_;
  const Coverage& coverage_;
  WorkCounter& counter_;
  std::vector<char> is_present_;
  std::vector<std::int64_t> supplies_;
  std::int64_t greatest_supply_ = 1;
  std::vector<Group> groups_;
  std::vector<std::size_t> starts_;  // Of each range's part of the members.
  std::vector<Index> members_;
  Work size_ = 0;

  Sum exposed_;
  std::int64_t exposed_groups_ = 0;  // So that nothing is exactly 0, whatever has been added and taken.
  Sum backup_;
};

}  // namespace maxexposure::solver

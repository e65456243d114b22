// Applies fixings to a subproblem with linked groups, in two passes over the live pins.
//
// A supplier with a removed cause is lost, which lowers its groups' thresholds and turns its shares into flat
// ones. A supplier whose causes are all kept leaves its groups. So the shares stay valid. Suppliers that then
// have the same causes merge, and so do groups that have become alike. A group goes if the budget cannot take
// its threshold away.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/core/subproblem.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class LinkedReducer {
 public:
  explicit LinkedReducer(WorkCounter& counter) : counter_(counter) {}

  /// The fixings remove no more than fits. `child` is overwritten, and its memory reused.
  void apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child);

 private:
  using Group = LinkedGroups::Group;
  using Pin = LinkedGroups::Pin;

  void mark_suppliers(const Subproblem& parent, const Fixings& fixings);
  void copy_causes(const Subproblem& parent, const Fixings& fixings, Subproblem& child);
  void copy_suppliers(const LinkedGroups& parent, LinkedGroups& child);
  void copy_group(const LinkedGroups& parent, const Group& from, Subproblem& child);
  /// Whether this many causes may reach the threshold.
  [[nodiscard]] bool is_within(std::size_t budget, const LinkedGroups& linked, const Group& group);
  /// Adds the group, whose pins are the last, or merges it into its twin.
  void add(LinkedGroups& child, const Group& group);

  WorkCounter& counter_;
  std::vector<Index> new_cause_;     // For each of the parent's.
  std::vector<Index> new_supplier_;  // The same.
  std::vector<Index> slots_;         // A hash table, first of suppliers and then of groups.
  std::vector<std::int64_t> taken_;  // For each cause: 0 between groups.
  std::vector<std::int64_t> largest_;
};

}  // namespace maxexposure::solver

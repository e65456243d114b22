// The third method, for a root that falls apart: solve each component alone, and share out the budget.
//
// No group joins two components, so their values add up, and a tree over all of them would try every
// combination of their branches. Here each component is solved for each budget j that could matter, and a
// max-plus convolution picks the budgets.
//
// Let L be the k-th largest profit. A set exposes at most k L, plus for each component its surplus: what its
// j ranges expose over j L. The profits bound each surplus, and so does the best that was found once a
// component is finished. A budget matters only if its surplus, with those bounds for all the others, reaches
// what is needed.
#pragma once

#include <cstddef>
#include <deque>
#include <vector>

#include "solve/bounds/choice.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/round.hpp"
#include "solve/core/search.hpp"

namespace maxexposure::solver {

class Components {
 public:
  /// Whether it is likely to beat one tree, and its tables are small.
  static bool suit(const Subproblem& root, const std::vector<Subproblem>& components);

  /// `root` has had a dual descent, has more ranges than its budget, and must stay as it is.
  Components(const Subproblem& root, std::vector<Subproblem> components, const Incumbent& incumbent,
             WorkCounter& counter, const Tuning& tuning);

  void plan(Round& round, Work work, const Incumbent& incumbent);
  /// After the round. Settles the incumbent once all components are finished.
  void gather(Incumbent& incumbent);

 private:
  struct Choice {
    Units value = 0;
    std::vector<Index> removed = {};  // As the coverage numbers them.
  };

  struct Part {
    Subproblem problem;
    std::vector<Units> top = {};  // top[j] is the sum of the j largest profits.
    Units surplus = 0;            // The bound that `bound_` counts.
    std::size_t next_budget = 1;  // Past the end of `top` once it is finished.
    std::vector<Choice> choices = {Choice{}};
  };

  // NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): `current` must be made before `search`.
  struct PartWorker {
    PartWorker(const Incumbent& incumbent, Clock& clock, const Tuning& tuning, std::size_t bytes,
               std::size_t first)
        : search(current, lagrangian_bound(current, tuning), incumbent, clock, tuning, bytes),
          next_part(first) {}

    Subproblem current;
    Search search;
    std::size_t next_part;
  };

  void work_on(PartWorker& worker, Units slack);
  void combine(Incumbent& incumbent);

  const Subproblem& root_;
  WorkCounter& counter_;
  Units price_;  // L.
  Units bound_;
  std::vector<Part> parts_;
  std::deque<PartWorker> workers_;
};

}  // namespace maxexposure::solver

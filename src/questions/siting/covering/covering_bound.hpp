// One node of the branch and cut for maximal covering.
//
// Each step improves the multipliers, prices them exactly, and fixes the ranges whose leads are large. The
// first steps are rough ones (proximal.hpp), which are all that most nodes need. The root, and a node that
// they leave in doubt, go on to exact ones: the simplex method, with rounds of cuts while those pay.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "questions/siting/covering/cover_problem.hpp"
#include "questions/siting/covering/cover_relaxation.hpp"
#include "questions/siting/covering/proximal.hpp"
#include "solve/core/bound.hpp"
#include "solve/core/tuning.hpp"

namespace maxexposure::solver {

class CoveringBound final : public Bound {
 public:
  /// The root works for longer, and each of its bounds also goes to the incumbent. A dive looks for good
  /// selections in a part of the problem.
  enum class Role : std::uint8_t { root, node, dive };
  /// After a step: no selection worth finding is left, there is more to do, or it is time to branch.
  enum class NodeState : std::uint8_t { closed, unfinished, open };

  CoveringBound(std::span<const Limit> limits, Incumbent& incumbent, WorkCounter& counter,
                const Tuning& tuning, Role role)
      : Bound(incumbent),
        all_limits_(limits),
        counter_(counter),
        tuning_(tuning),
        role_(role),
        looks_for_dominance_(tuning.rules.dominance && role != Role::node) {}

  bool tighten(Subproblem& problem, Units& bound) override;
  /// One step of that, after which the subproblem is whole. Steps on one subproblem go on until it is
  /// finished.
  NodeState step(Subproblem& problem, Units& bound);
  Index split(Subproblem& problem, Subproblem& child) override;
  void apply(const Subproblem& parent, const Fixings& fixings, Subproblem& child,
             WorkCounter& counter) override;

  /// Depth first, until the counter reaches `until`. Returns whether it has seen all.
  bool search(Subproblem problem, Units bound, Work until);

 private:
  enum class Next : std::uint8_t { descend, pivot, branch };

  /// What the steps on one subproblem have done.
  struct History {
    bool is_exact = false;
    int rough_steps = 0;
    int cut_rounds = 0;
    int stalls = 0;
    std::optional<Units> last_bound = std::nullopt;  // Before the last cuts.
    Work pivot_work = 0;                             // Since the last dive.
    Work dive_work = 0;                              // Of that dive.
  };

  NodeState rough_step(Subproblem& problem, Units& bound);
  [[nodiscard]] Next after_rough_step(const Subproblem& problem, double doubt) const;
  NodeState exact_step(Subproblem& problem, Units& bound);
  /// Selects what is free, and gives up what does not fit or adds nothing. Returns whether anything is left
  /// to decide.
  bool simplify(Subproblem& problem);
  /// Prices the multipliers, rounds the values if asked, and fixes. Returns whether the node is still open.
  bool conclude(const Subproblem& problem, Units& bound, bool rounds);
  void round(const Subproblem& problem);
  void dive(const Subproblem& problem, Work work);
  [[nodiscard]] bool has_stalled(Units bound) const;
  bool add_cuts(const CoverRelaxation& relaxation, Subproblem& problem, Units bound);
  [[nodiscard]] std::size_t fixed_count() const;
  void apply_fixings(Subproblem& problem);
  [[nodiscard]] Index branching_range(const Subproblem& problem) const;

  std::span<const Limit> all_limits_;
  WorkCounter& counter_;
  const Tuning& tuning_;
  Role role_;
  bool looks_for_dominance_;  // Only once, as fixing makes few new ranges dominated.

  // Of the subproblem at hand.
  History history_;
  CoverLimits limits_;
  std::optional<ProximalDescent> descent_;  // Until a range is fixed.
  std::vector<Assignment> assignments_;
  Units slack_ = 0;  // Of its multipliers' bound over what is needed.
  Subproblem spare_;
};

}  // namespace maxexposure::solver

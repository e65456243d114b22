// Writes the steps of a search in VeriPB's proof format, version 3 (Bogaerts, Gocht, McCreesh and
// Nordstrom, 2023).
//
// A node's decisions are the ranges that were removed by branching. Each fact of a node is written so that it
// also holds where a decision does not: it has each decision's negation with a large coefficient. A node
// keeps two such facts, over its open ranges and live groups alone: that the objective beats the known set,
// and the budget. Each `rup` names the constraints that it needs, so the checker's work follows the node's
// size.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "proof/relaxation.hpp"
#include "solve/bounds/fixing.hpp"

namespace maxexposure::proof {

struct NodeFacts final : solver::BoundState {
  std::vector<Index> groups;  // The model's number for each of the subproblem's.
  std::vector<Index> decisions;
  Id objective = 0;
  Id budget = Model::kBudgetRow;
  Id first = 0;  // The first constraint of the last decision's subtree.
  /// The range that the last branch removed. When the node's turn comes again, that has been refuted.
  std::optional<Index> refuted;
};

/// What a node gives up, and why.
struct Narrowing {
  struct Dropped {
    Index group;
    Id reason;  // It conflicts with the group's ranges being removed.
  };

  std::vector<solver::Assignment> assignments;
  std::vector<Id> reasons = {};        // They propagate the assignments.
  std::vector<Dropped> dropped = {};   // Ascending.
  std::optional<Index> decision = {};  // The one that is removed for no reason.
};

class Log {
 public:
  /// Starts the proof with the set, which is ascending and fits.
  Log(const Model& model, std::span<const Index> set, TextFile& file);

  /// What the set exposes in the model.
  [[nodiscard]] std::int64_t value() const { return value_; }
  /// The subproblem of all sets that beat it.
  Subproblem root();

  /// States the bound, and returns a constraint that fixes what the pricing does.
  Id bound(const Subproblem& problem, const Pricing& pricing);
  Subproblem narrow(const Subproblem& parent, const Narrowing& how);
  /// `reason` conflicts with the node's decisions.
  void close(const Subproblem& problem, Id reason);
  /// The constraint of the last `close`.
  [[nodiscard]] Id refutation() const { return refutation_; }

  /// After the root was closed.
  void conclude_optimal() { conclude(value_, refutation_); }
  /// For the whole problem with this pricing, and no search. Returns the bound.
  std::int64_t conclude_bounded(const Subproblem& whole, const Pricing& pricing);

 private:
  struct Fates;

  Fates fates_in(const Subproblem& parent, const Narrowing& how, const NodeFacts& facts, Subproblem& child,
                 NodeFacts& next);
  Id narrow_objective(const Subproblem& parent, const Narrowing& how, const NodeFacts& facts,
                      const Fates& fates);
  Id narrow_budget(const Subproblem& parent, const Narrowing& how, const NodeFacts& facts);
  /// Ends the left side of a `rup` with the decisions, and begins its hints.
  void put_unless(const NodeFacts& facts, Units degree);
  Id end_rup(std::span<const Id> reasons, std::span<const Id> more = {});
  Id end_line();
  void conclude(std::int64_t bound, Id reason);

  const Model& model_;
  TextFile& file_;
  Id last_;
  Id refutation_ = 0;
  std::int64_t value_ = 0;
};

inline const NodeFacts& facts_of(const Subproblem& problem) {
  return static_cast<const NodeFacts&>(*problem.state);
}

}  // namespace maxexposure::proof

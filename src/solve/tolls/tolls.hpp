// The toll bound, for even networks whose budget is past the doll search's reach.
//
// The Lagrangian bound never pays for the edge of a hole. This one is the same bound on the tolled problem of
// flow.hpp, which does. It routes the flows in passes, each of which takes all sources in a random order and
// replaces a part of the flow, as the method of Frank and Wolfe does. A pass costs about 3 k passes over the
// pins, and ten get most of the gain. Flows are whole numbers, so the bound is exact whatever the routes.
//
// It holds for the root's budget alone, so it lowers the bound of a run, and prunes nothing.
#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "solve/core/incidence.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/tuning.hpp"
#include "solve/tolls/flow_prices.hpp"
#include "solve/tolls/router.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {

class Tolls {
 public:
  /// `root` suits, and has had a dual descent.
  Tolls(const Subproblem& root, WorkCounter& counter, const Tuning& tuning, std::uint64_t seed);

  static bool suits(const Subproblem& root);
  /// An estimate.
  static Work work_of_pass(const Subproblem& root) { return 6 * root.budget * root.size(); }

  /// The work that it deserves while the other methods get `work`, or 0 if it should end.
  [[nodiscard]] Work fair_share(Work work, const Incumbent& incumbent) const;
  /// Goes on for about this much work, or to the end of a pass.
  void advance(Work work, unsigned threads);

  [[nodiscard]] std::size_t passes() const { return bounds_.size() - 1; }
  /// The least so far. Before the first pass it is the Lagrangian bound.
  [[nodiscard]] Units bound() const { return bounds_.back(); }
  /// For tests: the most that these of the coverage's ranges expose, by the tolled problem.
  [[nodiscard]] Units bound_on(std::span<const Index> set) const;

 private:
  void route_batch(unsigned threads);
  [[nodiscard]] Units toll_to_aim_at(Index source) const;
  void end_pass();
  /// Returns the bound of the tolled problem, in its own units.
  Units descend();
  [[nodiscard]] Units in_root_units(Units value) const;
  /// How far the bound has fallen in the last few passes.
  [[nodiscard]] Units fall_in(std::size_t passes) const;

  WorkCounter& counter_;
  const Tuning& tuning_;
  Units gained_;
  Units total_;
  int shift_;           // From the units of the two problems below to those of the root.
  Subproblem problem_;  // The root, with room in its whole numbers for flows that overfill it.
  Subproblem tolled_;
  Incidence incidence_;

  FlowPass pass_;
  FlowPrices prices_;
  std::deque<Router> routers_;
  std::vector<Index> sources_;
  Random random_;
  std::vector<Units> bounds_;
};

}  // namespace maxexposure::solver

// The maximal covering location problem (Church and ReVelle, 1974): select within the limits, so that the
// weight of the groups that no range holds is least.
//
// It is a branch and cut (covering_bound.hpp) on the exact solver's tree. Where the root is not soon settled,
// a search of neighbourhoods runs beside it.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "questions/siting/covering/covering_bound.hpp"
#include "questions/siting/covering/covering_root.hpp"
#include "questions/siting/covering/neighbourhoods.hpp"
#include "questions/siting/selection.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/tree.hpp"

namespace maxexposure::solver {

// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): a worker is made from the members before it.
class Covering {
 public:
  /// Any one range covers a group of the network. `weights` stand for the groups' own, unless it is empty.
  /// The selection and the run's parts must outlive it. It heeds the aim, but for its limit on the work.
  Covering(const Selection& selection, std::span<const double> weights, const SelectionAim& aim,
           SelectionRun run);
  Covering(const Covering&) = delete;
  Covering& operator=(const Covering&) = delete;
  ~Covering() = default;

  /// Does one round of work, on up to so many threads.
  void advance(unsigned threads);

  // These hold at every moment, also after Stopped was thrown.
  [[nodiscard]] bool is_settled() const { return incumbent_.is_settled(); }
  /// Ascending.
  [[nodiscard]] std::vector<Index> selected() const { return sorted_set(incumbent_.removed()); }
  /// No selection leaves less uncovered.
  [[nodiscard]] double lower_bound() const {
    return whole_.least_uncovered(std::max(incumbent_.bound(), incumbent_.value()));
  }
  /// What the best selection leaves uncovered, up to rounding.
  [[nodiscard]] double uncovered() const;

 private:
  struct RootWorker : Worker {
    RootWorker(const Selection& selection, Incumbent best, const SelectionRun& run);

    Incumbent incumbent;
    CoveringBound bound;
    CoveringBound::NodeState state = CoveringBound::NodeState::unfinished;
  };

  void work_on_root();
  void add_neighbourhoods(Round& round, Work work);
  void gather();

  const Selection& selection_;
  SelectionRun run_;
  Work start_;
  CoveringRoot whole_;
  Incumbent incumbent_;
  Units enough_;
  Subproblem root_;  // What is left of the whole.
  RootWorker root_worker_;
  std::optional<Tree> tree_;
  std::optional<Neighbourhoods> neighbourhoods_;
  Work last_better_ = 0;  // The work after which the neighbourhoods last found a better selection.
};

/// The free ranges that the greedy algorithm selects, in its order: by the weight that each adds for its
/// cost.
std::vector<Index> greedy_covering(const Selection& selection, WorkCounter& counter);

}  // namespace maxexposure::solver

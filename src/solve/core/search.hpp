// One worker of the branch and bound, depth first. It serves every constraint: a count, costs, or a band of
// counts.
//
// The bound (bound.hpp) tightens a subproblem. If a set worth finding may be left, it splits on one range:
// removed first, then kept. The kept half takes its parent's place on the stack, so the stack is never deeper
// than the largest set. The bound at its bottom holds for all that is on it.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/observer.hpp"
#include "solve/core/round.hpp"
#include "solve/core/subproblem.hpp"

namespace maxexposure::solver {

struct Decision {
  Index range;  // As the coverage numbers it.
  Assignment assignment;
};

/// A part of the search that no worker has.
struct SearchTask {
  Units bound = 0;
  std::vector<Decision> trail = {};        // From the root.
  std::optional<Subproblem> problem = {};  // Empty if it was let go.
};

class Search : public Worker {
 public:
  /// `root` must stay as it is. Past `stack_bytes`, waiting subproblems are let go.
  Search(const Subproblem& root, const MakeBound& make_bound, Incumbent best, Clock& clock,
         const Tuning& tuning, std::size_t stack_bytes);

  /// The worker must be idle.
  void start(SearchTask task);
  /// Closes or splits the subproblem on top.
  void step();
  /// Gives away the subproblem at the bottom.
  SearchTask donate();

  [[nodiscard]] std::size_t depth() const { return depth_; }
  [[nodiscard]] Units bound() const { return depth_ == 0 ? 0 : frames_[0].bound; }

  Incumbent incumbent;

 private:
  struct Frame {
    Subproblem problem;
    Units bound = 0;
    std::size_t decisions = 0;  // How many of the trail's lead here.
    bool is_let_go = false;
    std::size_t bytes = 0;
  };

  void branch();
  void pop();

  void recount(Frame& frame);
  void limit_memory();

  const Subproblem& root_;
  std::size_t stack_bytes_;
  std::unique_ptr<Bound> bound_;
  Observer observer_;

  std::vector<Frame> frames_;  // Those past `depth_` only keep their memory for reuse.
  std::size_t depth_ = 0;
  std::size_t bytes_ = 0;
  std::vector<Decision> trail_;
};

}  // namespace maxexposure::solver

#include "solve/core/priced_search.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure {

PricedSearch::PricedSearch(const Subproblem& root, const Costs& costs, Incumbent best, Clock& clock,
                           const Tuning& tuning)
    : Worker(clock),
      incumbent(std::move(best)),
      root_(root),
      most_held_(1 + tuning.stack_bytes / (2 * root.bytes_used() + 1)),
      bound_(costs, incumbent, counter, tuning),
      waiting_{{.bound = incumbent.bound(), .decisions = 0, .problem = root}} {}

void PricedSearch::step() {
  constexpr Units kPatience = 5;
  counter.tick(1);
  Node& node = waiting_.back();
  if (node.bound >= incumbent.needed()) {
    if (!node.problem) follow(root_, trail_, node.problem.emplace(), counter);
    if (bound_.tighten(*node.problem, node.bound, kPatience)) {
      Subproblem child;
      trail_.push_back({.range = bound_.split(*node.problem, child), .assignment = Assignment::removed});
      node.decisions = trail_.size();
      waiting_.push_back({.bound = node.bound, .decisions = trail_.size(), .problem = std::move(child)});
      if (waiting_.size() > most_held_) waiting_[waiting_.size() - 1 - most_held_].problem.reset();
      return;
    }
  }
  waiting_.pop_back();
  incumbent.bound_rest(waiting_.empty() ? 0 : waiting_.front().bound);
  if (waiting_.empty()) return;
  trail_.resize(waiting_.back().decisions);
  trail_.back().assignment = Assignment::kept;
}

}  // namespace maxexposure

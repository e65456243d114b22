#include "solve/core/search.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace maxexposure::solver {
namespace {

/// What had been fixed on the way is left out, which only lets in sets that are not worth finding.
Fixings fixings_of(const Subproblem& root, std::span<const Decision> trail) {
  Fixings fixings = no_fixings(root);
  for (const Decision& decision : trail) {
    const auto found = std::ranges::lower_bound(root.origin, decision.range);
    fixings.assignments[static_cast<std::size_t>(found - root.origin.begin())] = decision.assignment;
  }
  return fixings;
}

}  // namespace

Search::Search(const Subproblem& root, const MakeBound& make_bound, Incumbent best, Clock& clock,
               const Tuning& tuning, std::size_t stack_bytes)
    : Worker(clock),
      incumbent(std::move(best)),
      root_(root),
      stack_bytes_(stack_bytes),
      bound_(make_bound(incumbent, counter)),
      observer_(*bound_, tuning),
      frames_(1) {}

void Search::start(SearchTask task) {
  assert(depth_ == 0);
  Frame& frame = frames_[0];
  trail_ = std::move(task.trail);
  frame.bound = task.bound;
  frame.decisions = trail_.size();
  frame.is_let_go = !task.problem;
  if (task.problem) frame.problem = std::move(*task.problem);
  depth_ = 1;
}

void Search::step() {
  assert(depth_ > 0);
  counter.tick(1);
  Frame& frame = frames_[depth_ - 1];
  if (frame.bound < incumbent.needed()) return pop();
  counter.count_node();
  if (std::exchange(frame.is_let_go, false))
    bound_->apply(root_, fixings_of(root_, trail_), frame.problem, counter);
  observer_.tighten(frame.problem, frame.bound) ? branch() : pop();
}

SearchTask Search::donate() {
  Frame& frame = frames_[0];
  SearchTask task{.bound = frame.bound,
                  .trail = {trail_.begin(), trail_.begin() + static_cast<std::ptrdiff_t>(frame.decisions)}};
  if (depth_ > 1) task.trail.back().assignment = Assignment::kept;
  if (!frame.is_let_go) task.problem = frame.problem;
  std::rotate(frames_.begin(), frames_.begin() + 1, frames_.begin() + static_cast<std::ptrdiff_t>(depth_));
  --depth_;
  return task;
}

void Search::branch() {
  if (frames_.size() == depth_) frames_.emplace_back();
  Frame& parent = frames_[depth_ - 1];
  Frame& child = frames_[depth_];
  trail_.push_back(
      {.range = observer_.split(parent.problem, child.problem), .assignment = Assignment::removed});
  child.bound = parent.bound;
  child.is_let_go = false;
  child.decisions = parent.decisions = trail_.size();
  ++depth_;
  limit_memory();
}

void Search::pop() {
  if (--depth_ == 0) return;
  trail_.resize(frames_[depth_ - 1].decisions);
  trail_.back().assignment = Assignment::kept;
}

void Search::recount(Frame& frame) {
  bytes_ -= frame.bytes;
  frame.bytes = frame.problem.bytes_held();
  bytes_ += frame.bytes;
}

void Search::limit_memory() {
  recount(frames_[depth_ - 2]);
  recount(frames_[depth_ - 1]);
  // Unused frames go first, then those whose turn is furthest off.
  for (std::size_t i = 0; i + 1 < frames_.size() && bytes_ > stack_bytes_; ++i) {
    Frame& frame = frames_[(depth_ + i) % frames_.size()];
    frame.problem = {};
    frame.is_let_go = true;
    recount(frame);
  }
}

}  // namespace maxexposure::solver

#include "solve/search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace maxexposure {
namespace {

void leave_open(const Subproblem& problem, Verdict& verdict) {
  verdict.fates.assign(problem.range_count(), Fate::open);
  verdict.live_groups.resize(problem.group_count());
  std::iota(verdict.live_groups.begin(), verdict.live_groups.end(), Index{0});
}

}  // namespace

Search::Search(Subproblem root, Incumbent& incumbent, Watch& watch, const Tuning& tuning)
    : incumbent_(incumbent),
      watch_(watch),
      tuning_(tuning),
      leveller_(watch),
      fixer_(watch),
      reducer_(watch),
      frames_(1) {
  frames_[0].problem = std::move(root);
  frames_[0].bound = incumbent.bound();
  if (tighten(frames_[0])) {
    root_ = frames_[0].problem;
  } else {
    pop();
  }
}

void Search::run(std::uint64_t work) {
  const std::uint64_t end = watch_.work() + work;
  while (!incumbent_.is_settled() && watch_.work() < end) {
    tighten(frames_[depth_ - 1]) ? branch() : pop();
  }
}

bool Search::tighten(Frame& frame) {
  if (frame.bound < incumbent_.needed()) return false;
  if (frame.is_let_go) remake(frame);
  Subproblem& problem = frame.problem;
  while (true) {
    const LoadBound bound = level(frame);
    if (frame.bound < incumbent_.needed()) return false;
    if (problem.group_count() == 0 || problem.range_count() <= problem.budget) {
      const std::vector<Index> best = most_loaded(problem, problem.budget);
      Units value = std::accumulate(problem.weight.begin(), problem.weight.end(), problem.gained);
      for (const Index range : best) value += problem.own[range];
      incumbent_.offer(value, [&] { return problem.removed_with(best); });
      return false;
    }
    // With nothing needed the slack is the whole bound, and the verdict fixes nothing.
    fixer_.judge(problem, bound, tuning_.fixing ? incumbent_.needed() : 0, verdict_);
    if (!fixer_.is_decisive()) return true;
    reducer_.apply(problem, verdict_, spare_);
    std::swap(problem, spare_);
  }
}

/// Sweeps while that closes a good part of what stands between the bound and pruning.
LoadBound Search::level(Frame& frame) {
  constexpr Units kLeastPart = 8;
  Units last = frame.bound;
  for (bool is_first = true;; is_first = false) {
    const LoadBound bound = leveller_.sweep(frame.problem);
    frame.bound = std::min(frame.bound, bound.value);
    if (depth_ == 1) incumbent_.bound_rest(frame.bound);
    const Units slack = bound.value - incumbent_.needed();
    if (slack < 0 || frame.problem.group_count() == 0) return bound;
    if (!is_first && last - bound.value <= slack / kLeastPart) return bound;
    last = bound.value;
  }
}

void Search::branch() {
  if (frames_.size() == depth_) frames_.emplace_back();
  Frame& parent = frames_[depth_ - 1];
  Frame& child = frames_[depth_];
  const Index range = fixer_.branching_range();
  trail_.push_back({.range = parent.problem.origin[range], .fate = Fate::removed});

  verdict_.fates[range] = Fate::removed;
  reducer_.apply(parent.problem, verdict_, child.problem);
  child.bound = parent.bound;
  child.is_let_go = false;
  child.decisions = parent.decisions = trail_.size();

  verdict_.fates[range] = Fate::kept;
  reducer_.apply(parent.problem, verdict_, spare_);
  std::swap(parent.problem, spare_);
  ++depth_;
  limit_memory();
}

void Search::pop() {
  if (--depth_ == 0) {
    incumbent_.bound_rest(0);
    return;
  }
  trail_.resize(frames_[depth_ - 1].decisions);
  trail_.back().fate = Fate::kept;
}

/// What had been fixed on the way is left out. That only lets in sets that are not worth finding.
void Search::remake(Frame& frame) {
  leave_open(root_, verdict_);
  for (const Decision& decision : trail_) {
    const auto found = std::ranges::lower_bound(root_.origin, decision.range);
    verdict_.fates[static_cast<std::size_t>(found - root_.origin.begin())] = decision.fate;
  }
  reducer_.apply(root_, verdict_, frame.problem);
  frame.is_let_go = false;
}

void Search::limit_memory() {
  const auto recount = [&](Frame& frame) {
    bytes_ -= frame.bytes;
    frame.bytes = frame.problem.bytes_held();
    bytes_ += frame.bytes;
  };
  recount(frames_[depth_ - 2]);
  recount(frames_[depth_ - 1]);
  // Unused frames go first, then those whose turn is furthest off.
  for (std::size_t i = 0; i + 1 < frames_.size() && bytes_ > tuning_.stack_bytes; ++i) {
    Frame& frame = frames_[(depth_ + i) % frames_.size()];
    frame.problem = {};
    frame.is_let_go = true;
    recount(frame);
  }
}

}  // namespace maxexposure

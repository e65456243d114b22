#include "solve/dolls/pass.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure::solver {

Pass::Pass(const OrderedInstance& instance, const SizeBounds& bounds, Clock& clock, const Tuning& tuning)
    : instance_(instance), clock_(clock), tuning_(tuning), pace_(instance.problem, tuning), bounds_(bounds) {
  begin(bounds);
}

void Pass::begin(const SizeBounds& bounds) {
  bounds_ = tuning_.rules.smoothing ? bounds.smoothed() : bounds;
  work_before_ = workers_work();
  rewind(instance_.order.size());
}

void Pass::rewind(std::size_t anchor_count) {
  unproved_ = anchor_count;
  waiting_.clear();
  for (auto anchor = static_cast<Index>(anchor_count); anchor-- > 0;) waiting_.push_back({.anchor = anchor});
  for (DollSearch& worker : workers_) {
    worker.stop();
    if (anchor_count == instance_.order.size()) worker.clear_marks();
  }
}

void Pass::plan(Round& round, Work work, const SizeIncumbents& incumbents) {
  while (workers_.size() < pace_.workers_for(work)) {
    workers_.emplace_back(instance_, bounds_, clock_, tuning_.rules,
                          Pace(instance_.problem, {.stack_bytes = tuning_.doll_bytes}).worker_bytes());
  }
  refill();
  std::size_t first = 0;
  for (const bool is_idle : {true, false}) {
    for (DollSearch& worker : workers_) {
      if ((worker.depth() == 0) != is_idle) continue;
      round.add(worker, work / workers_.size(), [this, &worker, &incumbents, first] {
        worker.bounds = bounds_;
        worker.incumbents.take_from(incumbents);
        work_on(worker, first, workers_.size());
      });
      ++first;
    }
  }
}

void Pass::work_on(DollSearch& worker, std::size_t first, std::size_t stride) {
  for (std::size_t next = first; worker.has_time() && !worker.has_given_up; worker.step()) {
    if (worker.depth() > 0) continue;
    if (next >= waiting_.size()) return;
    Waiting& entry = waiting_[next];
    entry.is_taken = true;
    worker.start(entry.task ? *entry.task : DollTask{.anchor = entry.anchor});
    next += stride;
  }
}

/// Splits the anchors that hold up the pass, until each worker has two tasks ahead of the other anchors.
void Pass::refill() {
  const std::size_t enough = workers_.size() == 1 ? 0 : 2 * workers_.size();
  for (std::size_t turn = 0; turn < 2 * enough; ++turn) {
    DollSearch& oldest = *std::ranges::max_element(workers_, {}, [](const DollSearch& worker) {
      return std::pair(worker.depth() > 1 ? worker.anchor() + 1 : 0, worker.depth());
    });
    if (oldest.depth() < 2) return;
    const auto place = std::ranges::upper_bound(waiting_, oldest.anchor(), std::greater(), &Waiting::anchor);
    if (std::cmp_greater_equal(place - waiting_.begin(), enough)) return;
    waiting_.insert(place, {.anchor = oldest.anchor(), .task = std::make_unique<DollTask>(oldest.donate())});
  }
}

void Pass::gather(SizeIncumbents& incumbents) {
  for (const DollSearch& worker : workers_) incumbents.take_from(worker.incumbents);
  std::erase_if(waiting_, [](const Waiting& entry) { return entry.is_taken; });
}

void Pass::advance(const SizeIncumbents& incumbents, Units target) {
  const SizeBounds before = bounds_;
  bool is_raised = false;
  for (std::size_t size = 1; size < bounds_.budget(); ++size)
    is_raised |= bounds_.raise(size, incumbents.value(size));
  bounds_.aim_at(std::max(bounds_.target(), target));
  for (std::size_t size = 1; size < bounds_.budget(); ++size) {
    // Holes that were passed over are wanted now.
    if (bounds_.wanted(size) < before.wanted(size)) return rewind(instance_.order.size());
  }
  if (is_raised) return rewind(unproved_);

  unproved_ = waiting_.empty() ? 0 : waiting_.front().anchor + 1;
  for (const DollSearch& worker : workers_) {
    if (worker.depth() > 0) unproved_ = std::max<std::size_t>(unproved_, worker.anchor() + 1);
  }
}

Work Pass::workers_work() const {
  Work work = 0;
  for (const DollSearch& worker : workers_) work += worker.counter.work();
  return work;
}

/// The last anchors have too few ranges after them to cost anything, so they do not count.
double Pass::work_left() const {
  const std::size_t anchors = instance_.order.size();
  const std::size_t costly =
      anchors - std::min<std::size_t>(instance_.sizes.ranges_in(bounds_.budget()), anchors / 2);
  const std::size_t left = std::min(unproved_, costly - 1);
  return static_cast<double>(work_done()) * static_cast<double>(left) / static_cast<double>(costly - left);
}

bool Pass::has_given_up() const { return std::ranges::any_of(workers_, &DollSearch::has_given_up); }

std::vector<Assignment> Pass::assignments() const {
  std::vector<Assignment> assignments(instance_.order.size(), Assignment::kept);
  for (const DollSearch& worker : workers_) {
    for (const Index range : worker.marked) assignments[range] = Assignment::open;
  }
  return assignments;
}

}  // namespace maxexposure::solver

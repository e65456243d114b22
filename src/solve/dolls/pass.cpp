#include "solve/dolls/pass.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure {

Pass::Pass(const Terrain& terrain, Ceiling ceiling, Clock& clock, const Tuning& tuning)
    : terrain_(terrain),
      clock_(clock),
      tuning_(tuning),
      pace_(terrain.problem, tuning),
      ceiling_(std::move(ceiling)) {
  rewind(terrain.order.size());
}

void Pass::begin(Ceiling ceiling) {
  ceiling_ = std::move(ceiling);
  work_before_ = lanes_work();
  rewind(terrain_.order.size());
}

void Pass::rewind(std::size_t anchor_count) {
  unproved_ = anchor_count;
  waiting_.clear();
  for (auto anchor = static_cast<Index>(anchor_count); anchor-- > 0;) waiting_.push_back({.anchor = anchor});
  for (DollSearch& lane : lanes_) {
    lane.stop();
    if (anchor_count == terrain_.order.size()) lane.clear_marks();
  }
}

void Pass::plan(Round& round, Work work, const Ladder& ladder) {
  while (lanes_.size() < pace_.lanes_for(work)) {
    lanes_.emplace_back(terrain_, ceiling_, clock_, tuning_.rules,
                        Pace(terrain_.problem, {.stack_bytes = tuning_.doll_bytes}).lane_bytes());
  }
  refill();
  std::size_t first = 0;
  for (const bool is_idle : {true, false}) {
    for (DollSearch& lane : lanes_) {
      if ((lane.depth() == 0) != is_idle) continue;
      round.add(lane, work / lanes_.size(), [this, &lane, &ladder, first] {
        lane.ceiling = ceiling_;
        lane.ladder.take_from(ladder);
        work_on(lane, first, lanes_.size());
      });
      ++first;
    }
  }
}

void Pass::work_on(DollSearch& lane, std::size_t first, std::size_t stride) {
  for (std::size_t next = first; lane.has_time() && !lane.has_given_up; lane.step()) {
    if (lane.depth() > 0) continue;
    if (next >= waiting_.size()) return;
    Waiting& entry = waiting_[next];
    entry.is_taken = true;
    lane.start(entry.task ? *entry.task : DollTask{.anchor = entry.anchor});
    next += stride;
  }
}

/// Splits the anchors that hold up the frontier, until each lane has two tasks ahead of the other anchors.
void Pass::refill() {
  const std::size_t enough = lanes_.size() == 1 ? 0 : 2 * lanes_.size();
  for (std::size_t turn = 0; turn < 2 * enough; ++turn) {
    DollSearch& oldest = *std::ranges::max_element(lanes_, {}, [](const DollSearch& lane) {
      return std::pair(lane.depth() > 1 ? lane.anchor() + 1 : 0, lane.depth());
    });
    if (oldest.depth() < 2) return;
    const auto place = std::ranges::upper_bound(waiting_, oldest.anchor(), std::greater(), &Waiting::anchor);
    if (std::cmp_greater_equal(place - waiting_.begin(), enough)) return;
    waiting_.insert(place, {.anchor = oldest.anchor(), .task = std::make_unique<DollTask>(oldest.donate())});
  }
}

void Pass::gather(Ladder& ladder) {
  for (const DollSearch& lane : lanes_) ladder.take_from(lane.ladder);
  std::erase_if(waiting_, [](const Waiting& entry) { return entry.is_taken; });
}

void Pass::advance(const Ladder& ladder, Units target) {
  const Ceiling before = ceiling_;
  bool is_raised = false;
  for (std::size_t size = 1; size < ceiling_.budget(); ++size)
    is_raised |= ceiling_.raise(size, ladder.value(size));
  ceiling_.aim_at(std::max(ceiling_.target(), target));
  for (std::size_t size = 1; size < ceiling_.budget(); ++size) {
    // Holes that were passed over are wanted now.
    if (ceiling_.wanted(size) < before.wanted(size)) return rewind(terrain_.order.size());
  }
  if (is_raised) return rewind(unproved_);

  unproved_ = waiting_.empty() ? 0 : waiting_.front().anchor + 1;
  for (const DollSearch& lane : lanes_) {
    if (lane.depth() > 0) unproved_ = std::max<std::size_t>(unproved_, lane.anchor() + 1);
  }
}

Work Pass::lanes_work() const {
  Work work = 0;
  for (const DollSearch& lane : lanes_) work += lane.watch.work();
  return work;
}

/// The last anchors have too few ranges after them to cost anything, so they do not count.
double Pass::work_left() const {
  const std::size_t anchors = terrain_.order.size();
  const std::size_t costly = anchors - std::min(ceiling_.budget(), anchors / 2);
  const std::size_t left = std::min(unproved_, costly - 1);
  return static_cast<double>(work_done()) * static_cast<double>(left) / static_cast<double>(costly - left);
}

bool Pass::has_given_up() const { return std::ranges::any_of(lanes_, &DollSearch::has_given_up); }

std::vector<Fate> Pass::fates() const {
  std::vector<Fate> fates(terrain_.order.size(), Fate::kept);
  for (const DollSearch& lane : lanes_) {
    for (const Index range : lane.marked) fates[range] = Fate::open;
  }
  return fates;
}

}  // namespace maxexposure

#include "solve/tree.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure {
namespace {

constexpr std::size_t kTasksPerLane = 2;
constexpr std::size_t kMostTrailBytes = std::size_t{64} << 20U;

}  // namespace

Tree::Tree(const Subproblem& root, const Incumbent& incumbent, Clock& clock, const Tuning& tuning)
    : root_(root),
      clock_(clock),
      tuning_(tuning),
      pace_(root, tuning),
      scout_(root, incumbent, clock, tuning, tuning.stack_bytes) {
  put({.bound = incumbent.bound()});
}

void Tree::plan(Round& round, Work work, const Incumbent& incumbent) {
  while (lanes_.size() < pace_.lanes_for(work)) {
    lanes_.emplace_back(root_, incumbent, clock_, tuning_, pace_.lane_bytes());
  }
  refill();
  const std::size_t count = lanes_.size();
  const std::size_t scouted =
      has_room() && pace_.is_at_full_width(count) ? std::min(count, pool_.size() / 4) : 0;
  if (scouted > 0) {
    scout_.incumbent = incumbent;
    round.add(scout_, work / count / 2, [this, scouted] { scout(scouted); });
  }
  std::size_t first = scouted;
  for (const bool is_idle : {true, false}) {
    for (Search& lane : lanes_) {
      if ((lane.depth() == 0) != is_idle) continue;
      lane.incumbent = incumbent;
      round.add(lane, work / count, [this, &lane, first, count] { dive(lane, first, count); });
      ++first;
    }
  }
}

void Tree::dive(Search& lane, std::size_t first, std::size_t stride) {
  for (std::size_t next = first; lane.has_time(); lane.step()) {
    if (lane.depth() > 0) continue;
    if (next >= pool_.size()) return;
    lane.start(take(next));
    next += stride;
  }
}

void Tree::scout(std::size_t count) {
  for (std::size_t next = 0; next < count && scout_.has_time(); ++next) {
    scout_.start(take(next));
    scout_.step();
    while (scout_.depth() > 0) halves_.push_back(scout_.donate());
  }
}

void Tree::gather(Incumbent& incumbent) {
  for (const Search& lane : lanes_) incumbent.take_from(lane.incumbent);
  incumbent.take_from(scout_.incumbent);
  for (SearchTask& half : std::exchange(halves_, {})) put(std::move(half));
  std::erase_if(pool_, [&](const Entry& entry) {
    if (entry.task && entry.bound >= incumbent.needed()) return false;
    held_bytes_ -= entry.held_bytes;
    trail_bytes_ -= entry.trail_bytes;
    return true;
  });
  incumbent.bound_rest(bound());
}

Units Tree::bound() const {
  Units most = pool_.empty() ? 0 : pool_.back().bound;
  for (const Search& lane : lanes_) most = std::max(most, lane.bound());
  return most;
}

void Tree::refill() {
  if (lanes_.size() == 1) return;
  while (true) {
    Search& highest = *std::ranges::max_element(
        lanes_, {}, [](const Search& lane) { return lane.depth() > 1 ? lane.bound() : -1; });
    if (highest.depth() < 2) return;
    const bool is_short = pool_.size() < kTasksPerLane * lanes_.size();
    const bool is_wanted = is_short || (has_room() && highest.bound() > pool_.back().bound);
    if (!is_wanted) return;
    put(highest.donate());
  }
}

void Tree::put(SearchTask task) {
  if (task.problem && held_bytes_ + task.problem->bytes_held() > tuning_.stack_bytes / 4)
    task.problem.reset();
  Entry entry{.bound = task.bound,
              .held_bytes = task.problem ? task.problem->bytes_held() : 0,
              .trail_bytes = sizeof task + task.trail.size() * sizeof(Decision),
              .task = std::make_unique<SearchTask>(std::move(task))};
  held_bytes_ += entry.held_bytes;
  trail_bytes_ += entry.trail_bytes;
  const auto place = std::ranges::upper_bound(pool_, entry.bound, {}, &Entry::bound);
  pool_.insert(place, std::move(entry));
}

SearchTask Tree::take(std::size_t rank) {
  const std::unique_ptr<SearchTask> task = std::move(pool_[pool_.size() - 1 - rank].task);
  return std::move(*task);
}

bool Tree::has_room() const { return trail_bytes_ < kMostTrailBytes; }

}  // namespace maxexposure

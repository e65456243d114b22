#include "solve/core/tree.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure::solver {
namespace {

constexpr std::size_t kTasksPerWorker = 2;
constexpr std::size_t kMostTrailBytes = std::size_t{64} << 20U;

}  // namespace

Tree::Tree(const Subproblem& root, MakeBound make_bound, const Incumbent& incumbent, Clock& clock,
           const Tuning& tuning)
    : root_(root),
      make_bound_(std::move(make_bound)),
      clock_(clock),
      tuning_(tuning),
      pace_(root, tuning),
      scout_(root, make_bound_, incumbent, clock, tuning, tuning.stack_bytes) {
  put({.bound = incumbent.bound()});
}

void Tree::plan(Round& round, Work work, const Incumbent& incumbent) {
  while (workers_.size() < pace_.workers_for(work)) {
    workers_.emplace_back(root_, make_bound_, incumbent, clock_, tuning_, pace_.worker_bytes());
  }
  refill();
  const std::size_t count = workers_.size();
  const std::size_t scouted =
      has_room() && pace_.is_at_full_width(count) ? std::min(count, pool_.size() / 4) : 0;
  if (scouted > 0) {
    scout_.incumbent = incumbent;
    round.add(scout_, work / count / 2, [this, scouted] { scout(scouted); });
  }
  std::size_t first = scouted;
  for (const bool is_idle : {true, false}) {
    for (Search& worker : workers_) {
      if ((worker.depth() == 0) != is_idle) continue;
      worker.incumbent = incumbent;
      round.add(worker, work / count, [this, &worker, first, count] { dive(worker, first, count); });
      ++first;
    }
  }
}

void Tree::dive(Search& worker, std::size_t first, std::size_t stride) {
  for (std::size_t next = first; worker.has_time(); worker.step()) {
    if (worker.depth() > 0) continue;
    if (next >= pool_.size()) return;
    worker.start(take(next));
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
  for (const Search& worker : workers_) incumbent.take_from(worker.incumbent);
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
  for (const Search& worker : workers_) most = std::max(most, worker.bound());
  return most;
}

void Tree::refill() {
  if (workers_.size() == 1) return;
  while (true) {
    Search& highest = *std::ranges::max_element(
        workers_, {}, [](const Search& worker) { return worker.depth() > 1 ? worker.bound() : -1; });
    if (highest.depth() < 2) return;
    const bool is_short = pool_.size() < kTasksPerWorker * workers_.size();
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

}  // namespace maxexposure::solver

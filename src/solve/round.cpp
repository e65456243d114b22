#include "solve/round.hpp"

#include "support/parallel.hpp"

namespace maxexposure {

void Round::add(Lane& lane, Work work, std::function<void()> job) {
  lane.allow(work);
  jobs_.push_back({.lane = &lane, .work = work, .run = std::move(job)});
}

void Round::run(Watch& watch, unsigned threads, const Tuning& tuning) {
  std::vector<Job> jobs = std::exchange(jobs_, {});
  std::ranges::stable_sort(jobs, std::greater(), &Job::work);
  Work planned = 0;
  Work before = 0;
  for (const Job& job : jobs) {
    planned += job.work;
    before += job.lane->watch.work();
  }
  parallel_for(jobs.size(), planned < tuning.threaded_work ? 1 : threads,
               [&](std::size_t i) { jobs[i].run(); });
  Work after = 0;
  for (const Job& job : jobs) after += job.lane->watch.work();
  watch.count(after - before + 1);
}

Pace::Pace(const Subproblem& root, const Tuning& tuning) {
  constexpr std::size_t kMostLanes = 16;
  constexpr std::size_t kAllLanesBytes = std::size_t{256} << 20U;
  constexpr Work kPassesPerLane = 4;
  lane_work_ = tuning.lane_work * (1 + kPassesPerLane * root.size() / Tuning{}.lane_work);
  most_lanes_ =
      std::bit_floor(std::clamp<std::size_t>(kAllLanesBytes / (4 * root.bytes_used() + 1), 2, kMostLanes));
  lane_bytes_ = tuning.stack_bytes / (2 * most_lanes_);
}

}  // namespace maxexposure

#include "solve/core/round.hpp"

#include "platform/parallel.hpp"

namespace maxexposure::solver {

void Round::add(Worker& worker, Work work, std::function<void()> job) {
  worker.allow(work);
  jobs_.push_back({.worker = &worker, .work = work, .run = std::move(job)});
}

void Round::run(WorkCounter& counter, unsigned threads, const Tuning& tuning) {
  std::vector<Job> jobs = std::exchange(jobs_, {});
  std::ranges::stable_sort(jobs, std::greater(), &Job::work);
  Work planned = 0;
  Work before = 0;
  for (const Job& job : jobs) {
    planned += job.work;
    before += job.worker->counter.work();
  }
  parallel_for(jobs.size(), planned < tuning.threaded_work ? 1 : threads,
               [&](std::size_t i) { jobs[i].run(); });
  Work after = 0;
  for (const Job& job : jobs) after += job.worker->counter.work();
  counter.count(after - before + 1);
}

Pace::Pace(const Subproblem& root, const Tuning& tuning) {
  constexpr std::size_t kMostWorkers = 16;
  constexpr std::size_t kAllWorkersBytes = std::size_t{256} << 20U;
  constexpr Work kPassesPerWorker = 4;
  worker_work_ = tuning.worker_work * (1 + kPassesPerWorker * root.size() / Tuning{}.worker_work);
  most_workers_ = std::bit_floor(
      std::clamp<std::size_t>(kAllWorkersBytes / (4 * root.bytes_used() + 1), 2, kMostWorkers));
  worker_bytes_ = tuning.stack_bytes / (2 * most_workers_);
}

}  // namespace maxexposure::solver

// Threads without chance.
//
// The work is cut into workers, whose number does not depend on the threads. In a round each worker does a
// counted amount of work on its own state, and reads only what no worker writes. Between rounds, one thread
// gathers what the workers found, in their order. So a run takes the same path with any number of threads.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "solve/core/subproblem.hpp"
#include "solve/core/tuning.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// The work of one worker. A step that overshoots its round is paid for in the next.
class alignas(128) Worker {
 public:
  explicit Worker(Clock& clock) : counter(clock) {}

  void allow(Work work) { until_ = std::min(until_, counter.work()) + work; }
  [[nodiscard]] bool has_time() const { return counter.work() < until_; }

  WorkCounter counter;

 private:
  Work until_ = 0;
};

class Round {
 public:
  /// `job` goes on while the worker has time.
  void add(Worker& worker, Work work, std::function<void()> job);
  /// Runs the jobs, forgets them, and counts their work on `counter`.
  void run(WorkCounter& counter, unsigned threads, const Tuning& tuning);

 private:
  struct Job {
    Worker* worker;
    Work work;
    std::function<void()> run;
  };

  std::vector<Job> jobs_;
};

/// How work on one root is cut up. Each worker holds a few copies of the root, and needs a few passes over it
/// to take up a task.
class Pace {
 public:
  Pace(const Subproblem& root, const Tuning& tuning);

  /// Rounds start short, so that easy runs end early and good sets spread quickly.
  [[nodiscard]] Work round_after(Work done) const {
    return std::clamp(done / 4, worker_work_, kLongestTurn * worker_work_ * most_workers_);
  }
  [[nodiscard]] std::size_t workers_for(Work work) const {
    return std::bit_floor(std::clamp<std::size_t>(work / worker_work_, 1, most_workers_));
  }
  [[nodiscard]] bool is_at_full_width(std::size_t workers) const { return workers == most_workers_; }
  [[nodiscard]] Work worker_work() const { return worker_work_; }
  [[nodiscard]] std::size_t worker_bytes() const { return worker_bytes_; }

 private:
  static constexpr Work kLongestTurn = 6;

  Work worker_work_;
  std::size_t most_workers_;
  std::size_t worker_bytes_;
};

}  // namespace maxexposure::solver

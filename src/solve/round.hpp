// Threads without chance.
//
// The work is cut into lanes, whose number does not depend on the threads. In a round each lane does a
// counted amount of work on its own state, and reads only what no lane writes. Between rounds, one thread
// gathers what the lanes found, in their order. So a run takes the same path with any number of threads.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "solve/subproblem.hpp"
#include "solve/tuning.hpp"
#include "solve/watch.hpp"

namespace maxexposure {

/// The work of one lane. A step that overshoots its round is paid for in the next.
class alignas(128) Lane {
 public:
  explicit Lane(Clock& clock) : watch(clock) {}

  void allow(Work work) { until_ = std::min(until_, watch.work()) + work; }
  [[nodiscard]] bool has_time() const { return watch.work() < until_; }

  Watch watch;

 private:
  Work until_ = 0;
};

class Round {
 public:
  /// `job` goes on while the lane has time.
  void add(Lane& lane, Work work, std::function<void()> job);
  /// Runs the jobs, forgets them, and counts their work on `watch`.
  void run(Watch& watch, unsigned threads, const Tuning& tuning);

 private:
  struct Job {
    Lane* lane;
    Work work;
    std::function<void()> run;
  };

  std::vector<Job> jobs_;
};

/// How work on one root is cut up. Each lane holds a few copies of the root, and needs a few passes over it
/// to take up a task.
class Pace {
 public:
  Pace(const Subproblem& root, const Tuning& tuning);

  /// Rounds start short, so that easy runs end early and good sets spread quickly.
  [[nodiscard]] Work round_after(Work done) const {
    return std::clamp(done / 4, lane_work_, kLongestLane * lane_work_ * most_lanes_);
  }
  [[nodiscard]] std::size_t lanes_for(Work work) const {
    return std::bit_floor(std::clamp<std::size_t>(work / lane_work_, 1, most_lanes_));
  }
  [[nodiscard]] bool is_at_full_width(std::size_t lanes) const { return lanes == most_lanes_; }
  [[nodiscard]] Work lane_work() const { return lane_work_; }
  [[nodiscard]] std::size_t lane_bytes() const { return lane_bytes_; }

 private:
  static constexpr Work kLongestLane = 6;

  Work lane_work_;
  std::size_t most_lanes_;
  std::size_t lane_bytes_;
};

}  // namespace maxexposure

// Ends a run on time, from however deep a loop.
//
// Loops report their work, roughly in memory accesses, to the counter of their thread. Every so much work,
// the counter looks at the run's clock and stop token, and throws Stopped if the run must end. Choices that
// shape the result go by work and never by the clock, so that a finished run can be repeated.
//
// Each search also counts its nodes there. A counter hands them to the clock when it ends, so the run has
// those of all its workers and inner solves, however they ended.
#pragma once

#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <thread>
#include <utility>

#include "maxexposure/result.hpp"
#include "maxexposure/solve.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure::solver {

using Work = std::uint64_t;

struct Stopped : std::exception {
  explicit Stopped(Status why) : status(why) {}
  Status status;
};

/// The limits of one run. Any thread may look at it.
class Clock {
 public:
  static constexpr Work kUsualInterval = 1U << 16U;

  /// `report` runs on this thread about ten times a second, or at every look if `interval` is not the usual
  /// one.
  Clock(const SolveOptions& options, std::function<void()> report, Work interval = kUsualInterval)
      : options_(options), report_(std::move(report)), interval_(interval) {}

  void look() {
    const double now = stopwatch_.seconds();
    if (std::this_thread::get_id() == caller_ && (now >= next_report_ || interval_ != kUsualInterval)) {
      next_report_ = now + kReportSeconds;
      report_();
    }
    if (options_.stop.stop_requested()) throw Stopped(Status::interrupted);
    if (options_.time_limit && now >= *options_.time_limit + grace_) throw Stopped(Status::time_limit);
  }

  /// Until this is called the time limit has a little grace, so that a run has a set to show.
  /// Only the first call writes, and it comes before other threads look.
  void end_grace() {
    if (grace_ != 0) grace_ = 0;
  }

  [[nodiscard]] Work interval() const { return interval_; }

  void add_nodes(std::uint64_t nodes) { nodes_ += nodes; }
  /// Of the counters that have ended.
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  static constexpr double kReportSeconds = 0.1;

  const SolveOptions& options_;
  std::function<void()> report_;
  Work interval_;
  Stopwatch stopwatch_;
  std::thread::id caller_ = std::this_thread::get_id();
  double next_report_ = kReportSeconds;
  double grace_ = 0.1;
  std::atomic<std::uint64_t> nodes_ = 0;
};

/// Counts the work of one thread. The clock must outlive it.
class WorkCounter {
 public:
  explicit WorkCounter(Clock& clock) : clock_(&clock), next_look_(clock.interval()) {}
  WorkCounter(WorkCounter&& other) noexcept
      : clock_(other.clock_),
        work_(other.work_),
        next_look_(other.next_look_),
        nodes_(std::exchange(other.nodes_, 0)) {}
  WorkCounter& operator=(WorkCounter&&) = delete;
  ~WorkCounter() {
    if (nodes_ > 0) clock_->add_nodes(nodes_);
  }

  void tick(Work work) {
    work_ += work;
    if (work_ >= next_look_) [[unlikely]] {
      next_look_ = work_ + clock_->interval();
      clock_->look();
    }
  }

  /// Adds the work of other threads. The clock is not looked at, so that what they found is gathered first.
  void count(Work work) { work_ += work; }

  /// For each subproblem that a branch and bound looks at.
  void count_node() { ++nodes_; }

  [[nodiscard]] Work work() const { return work_; }
  /// Of the whole run, if all its other counters have ended.
  [[nodiscard]] std::uint64_t all_nodes() const { return clock_->nodes() + nodes_; }
  [[nodiscard]] Clock& clock() const { return *clock_; }

 private:
  Clock* clock_;
  Work work_ = 0;
  Work next_look_;
  std::uint64_t nodes_ = 0;
};

}  // namespace maxexposure::solver

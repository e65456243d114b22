// Ends a run on time, from however deep a loop.
//
// Loops report their work, roughly in memory accesses. Every so much work, the watch looks at the clock and
// the stop token, and throws Stopped if the run must end. Choices that shape the result go by work and
// never by the clock, so that a finished run can be repeated.
#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <utility>

#include "maxexposure/result.hpp"
#include "maxexposure/solve.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure {

struct Stopped : std::exception {
  explicit Stopped(Status why) : status(why) {}
  Status status;
};

class Watch {
 public:
  static constexpr std::uint64_t kUsualInterval = 1U << 16U;

  /// `report` runs about ten times a second, or at every look if `interval` is not the usual one.
  Watch(const SolveOptions& options, std::function<void()> report, std::uint64_t interval = kUsualInterval)
      : options_(options), report_(std::move(report)), interval_(interval), next_look_(interval) {}

  void tick(std::uint64_t work) {
    work_ += work;
    if (work_ >= next_look_) [[unlikely]]
      look();
  }

  /// Until this is called the time limit has a little grace, so that a run has a set to show.
  void end_grace() { grace_ = 0; }

  [[nodiscard]] std::uint64_t work() const { return work_; }
  [[nodiscard]] double seconds() const { return stopwatch_.seconds(); }

 private:
  static constexpr double kReportSeconds = 0.1;

  void look() {
    next_look_ = work_ + interval_;
    const double now = seconds();
    if (now >= next_report_ || interval_ != kUsualInterval) {
      next_report_ = now + kReportSeconds;
      report_();
    }
    if (options_.stop.stop_requested()) throw Stopped(Status::interrupted);
    if (options_.time_limit && now >= *options_.time_limit + grace_) throw Stopped(Status::time_limit);
  }

  const SolveOptions& options_;
  std::function<void()> report_;
  Stopwatch stopwatch_;
  std::uint64_t interval_;
  std::uint64_t work_ = 0;
  std::uint64_t next_look_;
  double next_report_ = kReportSeconds;
  double grace_ = 0.1;
};

}  // namespace maxexposure

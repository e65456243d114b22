// The limits of a siting. Once they end its search, a short grace is left to make a choice of what was found.
#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "maxexposure/solve.hpp"
#include "solve/core/tuning.hpp"
#include "solve/core/work.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure::solver {

/// For the calling thread. Its members do not throw Stopped.
class SitingClock {
 public:
  SitingClock(const SolveOptions& options, const Tuning& tuning)
      : options_(options), clock_(options, [this] { report(); }, tuning.look_interval), counter_(clock_) {}

  /// What the progress tells from now on.
  void show(double lower_bound, double upper_bound) {
    progress_ = {.lower_bound = lower_bound, .upper_bound = upper_bound};
  }

  /// Whether the search must end.
  bool is_stopped() {
    if (grace_) return true;
    try {
      clock_.look();
    } catch (const Stopped& stopped) {
      why_ = stopped.status;
      grace_.emplace();
    }
    return grace_.has_value();
  }
  /// Whether it was stopped longer ago than this.
  bool is_over(double grace_seconds = kGraceSeconds) {
    return is_stopped() && grace_ && grace_->stopwatch.seconds() > grace_seconds;
  }
  /// None unless `is_stopped` has said so.
  [[nodiscard]] std::optional<Status> why_stopped() const { return why_; }

  /// That of the search.
  [[nodiscard]] WorkCounter& counter() { return counter_; }
  /// For work that goes on in the grace.
  [[nodiscard]] WorkCounter& lasting_counter() { return is_stopped() && grace_ ? grace_->counter : counter_; }
  [[nodiscard]] Work work() const { return counter_.work(); }
  [[nodiscard]] double seconds() const { return stopwatch_.seconds(); }

 private:
  static constexpr double kGraceSeconds = 0.25;

  struct Grace {
    Grace() : clock(options, [] {}), counter(clock) { clock.end_grace(); }

    SolveOptions options{.time_limit = kGraceSeconds};
    Stopwatch stopwatch;
    Clock clock;
    WorkCounter counter;
  };

  void report() {
    progress_.seconds = stopwatch_.seconds();
    if (options_.on_progress) options_.on_progress(progress_);
  }

  const SolveOptions& options_;
  Stopwatch stopwatch_;
  Clock clock_;
  WorkCounter counter_;
  Progress progress_;
  std::optional<Status> why_;
  std::optional<Grace> grace_;
};

}  // namespace maxexposure::solver

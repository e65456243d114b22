// Tells a caller how far one long step has come, and so lets the caller end it.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <exception>
#include <string_view>
#include <thread>

#include "maxexposure/solve.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure {

/// Any thread may report to it, but only the one that made it calls `on_step`. What that throws, each
/// later report throws too.
class StepMeter {
 public:
  /// The callback and the text must outlive it.
  StepMeter(const OnStep& on_step, std::string_view step, std::size_t total)
      : on_step_(on_step), step_(step), total_(static_cast<double>(total)) {}

  void report(std::size_t done) {
    done_.store(done, std::memory_order_relaxed);
    attend();
  }

  /// The same, where no more is known to be done.
  void attend() {
    constexpr double kSecondsBetween = 0.05;
    if (has_failed_) std::rethrow_exception(failure_);
    if (!on_step_ || std::this_thread::get_id() != owner_ || stopwatch_.seconds() < next_) return;
    const std::size_t done = done_.load(std::memory_order_relaxed);
    next_ = stopwatch_.seconds() + kSecondsBetween;
    try {
      on_step_(step_, total_ > 0 ? std::min(static_cast<double>(done) / total_, 1.0) : 0);
    } catch (...) {
      failure_ = std::current_exception();
      has_failed_ = true;
      throw;
    }
  }

  /// For each turn of a tight loop.
  void count(std::size_t done) {
    if (done % kTurnsBetween == 0) report(done);
  }

  static constexpr std::size_t kTurnsBetween = 1U << 14U;

 private:
  const OnStep& on_step_;
  std::string_view step_;
  double total_;
  std::atomic<std::size_t> done_ = 0;
  std::thread::id owner_ = std::this_thread::get_id();
  Stopwatch stopwatch_;
  double next_ = 0;
  std::exception_ptr failure_;
  std::atomic<bool> has_failed_ = false;
};

}  // namespace maxexposure

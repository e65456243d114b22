#include "interrupt.hpp"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include "platform/console.hpp"

namespace maxexposure::cli {
namespace {

struct State {
  std::atomic<bool> is_deferred = false;
  std::stop_source source;
};

/// Never destroyed, as the waiting thread outlives main.
State& state() {
  static auto* const state = new State;
  return *state;
}

void interrupt() {
  if (!state().is_deferred) {
    std::fputs(kEarlyInterrupt, stderr);
    std::fflush(stderr);
    std::_Exit(kInterruptedExit);
  }
  state().source.request_stop();
}

}  // namespace

void watch_for_interrupt() { on_interrupt(interrupt); }

void interrupt_at_end_of_input() {
  std::thread([] {
    wait_for_end_of_input();
    interrupt();
  }).detach();
}

void give_up_reading_at(std::chrono::steady_clock::time_point start, double seconds) {
  constexpr double kGrace = 0.3;  // A small input gives a result even with a limit of 0.
  constexpr double kLongest = 1e8;
  constexpr int kLimitExit = 4;
  const auto until = start + std::chrono::duration<double>(std::min(seconds, kLongest) + kGrace);
  std::thread([until, &shared = state()] {
    std::this_thread::sleep_until(until);
    if (shared.is_deferred) return;
    std::fputs(
        "maxexposure: error: the time limit passed while the input was read, so there is no result; raise "
        "--time-limit\n",
        stderr);
    std::fflush(stderr);
    std::_Exit(kLimitExit);
  }).detach();
}

void stop_at_once(bool is_wanted) { state().is_deferred = !is_wanted; }

std::stop_token defer_interrupt() {
  state().is_deferred = true;
  return state().source.get_token();
}

}  // namespace maxexposure::cli

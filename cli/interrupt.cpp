#include "interrupt.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include <pthread.h>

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

}  // namespace

void watch_for_interrupt() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals, &shared = state()] {
    int number = 0;
    sigwait(&signals, &number);
    if (!shared.is_deferred) {
      std::fputs("maxexposure: interrupted before there was a result\n", stderr);
      std::_Exit(kInterruptedExit);
    }
    shared.source.request_stop();
  }).detach();
}

void give_up_reading_at(std::chrono::steady_clock::time_point start, double seconds) {
  constexpr double kGrace = 0.4;  // A small input gives a result even with a limit of 0.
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
    std::_Exit(kLimitExit);
  }).detach();
}

std::stop_token defer_interrupt() {
  state().is_deferred = true;
  return state().source.get_token();
}

}  // namespace maxexposure::cli

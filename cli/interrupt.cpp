#include "interrupt.hpp"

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

std::stop_token defer_interrupt() {
  state().is_deferred = true;
  return state().source.get_token();
}

}  // namespace maxexposure::cli

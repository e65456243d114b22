#include <cerrno>
#include <csignal>
#include <thread>

#include <pthread.h>
#include <unistd.h>

#include "console.hpp"

namespace maxexposure::cli {
namespace {

sigset_t only(int number) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, number);
  return signals;
}

class Blocking {
 public:
  explicit Blocking(sigset_t signals) { pthread_sigmask(SIG_BLOCK, &signals, &before_); }
  Blocking(const Blocking&) = delete;
  Blocking& operator=(const Blocking&) = delete;
  ~Blocking() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

std::vector<std::string> start_console(int count, char** words) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file that grows past the user's limit is then a failed write.
  return {words, words + count};
}

// A thread waits for the signal, since a stop request is not safe inside a signal handler.
void on_interrupt(void (*action)()) {
  const sigset_t signals = only(SIGINT);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals, action] {
    int number = 0;
    sigwait(&signals, &number);
    action();
  }).detach();
}

bool can_redraw() { return isatty(STDERR_FILENO) != 0; }

void wait_for_end_of_input() {
  char byte = 0;
  for (ssize_t count = 1; count > 0 || (count < 0 && errno == EINTR);) count = read(STDIN_FILENO, &byte, 1);
}

void despite_closed_pipe(const std::function<void()>& job) {
  const Blocking blocking(only(SIGPIPE));
  job();
}

}  // namespace maxexposure::cli

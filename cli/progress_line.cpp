#include "progress_line.hpp"

#include <cstdio>

#include <fmt/core.h>
#include <unistd.h>

namespace maxexposure::cli {

ProgressLine::ProgressLine(bool is_wanted) : is_wanted_(is_wanted && isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
  if (is_drawn_) std::fputs("\r\x1B[K", stderr);
}

void ProgressLine::show(const Progress& progress) {
  constexpr double kQuietSeconds = 0.5;
  if (!is_wanted_ || progress.seconds < kQuietSeconds) return;
  is_drawn_ = true;
  std::fputs(fmt::format("\r{:.1f} s: the answer{} is from {:.10g} to {:.10g} (Ctrl-C stops here)\x1B[K",
                         progress.seconds, progress.k ? fmt::format(" for k = {}", *progress.k) : "",
                         progress.lower_bound, progress.upper_bound)
                 .c_str(),
             stderr);
}

}  // namespace maxexposure::cli

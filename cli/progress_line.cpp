#include "progress_line.hpp"

#include <cstdio>

#include <fmt/core.h>

namespace maxexposure::cli {

ProgressLine::~ProgressLine() {
  if (is_drawn_) std::fputs("\r\x1B[K", stderr);
}

void ProgressLine::show(const Progress& progress) {
  constexpr double kQuietSeconds = 0.5;
  if (style_ == Style::none || progress.seconds < kQuietSeconds) return;
  if (style_ == Style::figures) {
    fmt::print(stderr, "maxexposure: progress: {} {}\n", progress.lower_bound, progress.upper_bound);
    std::fflush(stderr);
    return;
  }
  is_drawn_ = true;
  std::fputs(fmt::format("\r{:.1f} s: the answer{} is from {:.10g} to {:.10g} (Ctrl-C stops here)\x1B[K",
                         progress.seconds, progress.k ? fmt::format(" for k = {}", *progress.k) : "",
                         progress.lower_bound, progress.upper_bound)
                 .c_str(),
             stderr);
}

}  // namespace maxexposure::cli

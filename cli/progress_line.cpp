#include "progress_line.hpp"

#include <cstdio>

#include <fmt/core.h>

namespace maxexposure::cli {

ProgressLine::~ProgressLine() {
  if (is_drawn_) std::fputs("\r\x1B[K", stderr);
}

void ProgressLine::show(const Progress& progress) {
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

void ProgressLine::show(std::string_view step, double share, std::chrono::steady_clock::time_point start) {
  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  if (style_ == Style::none || seconds < kQuietSeconds) return;
  is_drawn_ = style_ == Style::redrawn;
  std::fputs(is_drawn_ ? fmt::format("\r{:.1f} s: {}, {:.0f}%\x1B[K", seconds, step, 100 * share).c_str()
                       : fmt::format("maxexposure: step: {:.3f} {}\n", share, step).c_str(),
             stderr);
  std::fflush(stderr);
}

}  // namespace maxexposure::cli

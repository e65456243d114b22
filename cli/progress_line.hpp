#pragma once

#include <cstdint>

#include "maxexposure/solve.hpp"

namespace maxexposure::cli {

/// One line on standard error that is drawn again and again, and wiped at the end. It shows only once a run
/// has taken a while.
class ProgressLine {
 public:
  /// With `figures`, each line stays, and is for a program to read.
  enum class Style : std::uint8_t { none, redrawn, figures };

  explicit ProgressLine(Style style) : style_(style) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(const Progress& progress);

 private:
  Style style_;
  bool is_drawn_ = false;
};

}  // namespace maxexposure::cli

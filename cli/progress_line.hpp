#pragma once

#include "maxexposure/solve.hpp"

namespace maxexposure::cli {

/// One line on standard error that is drawn again and again, and wiped at the end. It shows only on a
/// terminal, and only once a run has taken a while.
class ProgressLine {
 public:
  explicit ProgressLine(bool is_wanted);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  void show(const Progress& progress);

 private:
  bool is_wanted_;
  bool is_drawn_ = false;
};

}  // namespace maxexposure::cli

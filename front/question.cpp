#include "question.hpp"

#include <algorithm>

namespace maxexposure::front {

SolveOptions Run::solve_options(const Dataset& dataset) const {
  SolveOptions options = limits;
  options.protected_ranges = dataset.protected_ranges;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  if (options.time_limit) options.time_limit = std::max(0.0, *options.time_limit - spent.count());
  return options;
}

void Run::warn_of(std::span<const std::string> notes) const {
  for (const std::string& note : notes) warn(note);
}

}  // namespace maxexposure::front

#include "solve/dolls/size_bounds.hpp"

namespace maxexposure::solver {

SizeBounds SizeBounds::smoothed() const {
  const std::size_t widest_dip = 2 + budget() / 6;
  const auto value = [&](std::size_t size) { return size < budget() ? at(size) : target() - step_; };
  SizeBounds smooth = *this;
  for (std::size_t size = (budget() + 1) / 2; size < budget(); ++size) {
    Units highest = 0;  // Of the chords over this size.
    for (std::size_t from = size - std::min(size, widest_dip); from < size; ++from) {
      for (std::size_t to = size + 1; to <= std::min(budget(), from + widest_dip); ++to) {
        const Units slope = (value(to) - value(from)) / static_cast<Units>(to - from);
        highest = std::max(highest, value(from) + slope * static_cast<Units>(size - from));
      }
    }
    smooth.raise(size, highest & -step_);
  }
  return smooth.of_parts() < target() ? smooth : *this;
}

}  // namespace maxexposure::solver

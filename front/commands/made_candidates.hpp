// The options with which `site` makes candidates.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "question.hpp"

namespace maxexposure::front {

struct CandidateFlags {
  std::string places;
  std::string spacing;
  std::string radius;

  [[nodiscard]] bool are_given() const { return !places.empty(); }
  /// They point into this.
  std::vector<Option> options();
  /// Throws UsageError.
  void check() const;
  /// The dataset with the made candidates, whose indices it adds to `candidates`. It warns of their notes.
  [[nodiscard]] std::shared_ptr<const Dataset> make(const Dataset& dataset, const Run& run,
                                                    std::vector<Index>& candidates) const;
};

}  // namespace maxexposure::front

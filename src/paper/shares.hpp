// Upper bounds for every block of every shift and every budget, from one sharing of the weights.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "paper/curve.hpp"
#include "paper/run.hpp"
#include "paper/sites.hpp"

namespace maxexposure::paper {

class Shares {
 public:
  Shares(Run& run, std::span<const Site> sites);

  /// For each block of these sites, a step for each budget that it can use, with a bound for its weight.
  [[nodiscard]] std::vector<Curve> bounds(Run& run, std::span<const std::span<Site>> blocks) const;

 private:
  std::vector<std::size_t> starts_;  // Where each group's fractions are.
  std::vector<double> fractions_;    // Of a group's weight, for each of its ranges. They add up to 1.
};

}  // namespace maxexposure::paper

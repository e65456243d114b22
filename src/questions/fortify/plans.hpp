// The best plan so far for each number of protected ranges, and what no plan of that number can beat. Both
// are valid at every moment. Weights here are newly exposed ones.
#pragma once

#include <cstddef>
#include <vector>

#include "maxexposure/result.hpp"

namespace maxexposure::solver {

class Plans {
 public:
  Plans(const Coverage& coverage, std::size_t q);

  /// `attack` is the worst that was found on its `protected_ranges`, with a bound on all.
  void offer(Result attack);
  /// Every plan of at most `q` ranges suffers this much.
  void bound_below(std::size_t q, double weight);

  [[nodiscard]] const Result& best(std::size_t q) const { return best_[q]; }
  [[nodiscard]] double floor(std::size_t q) const { return floors_[q]; }
  /// With the status `optimal` where the bounds meet, else with this one.
  [[nodiscard]] Result conclude(std::size_t q, Status status) const;

 private:
  const Coverage& coverage_;
  std::vector<Result> best_;
  std::vector<double> floors_;
};

}  // namespace maxexposure::solver

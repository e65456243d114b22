// The workers that look for better sets beside the tree, and keep improving the root.
#pragma once

#include <cstdint>
#include <memory>

#include "solve/core/incumbent.hpp"
#include "solve/core/round.hpp"

namespace maxexposure::solver {

class Refiner {
 public:
  Refiner() = default;
  Refiner(const Refiner&) = delete;
  Refiner& operator=(const Refiner&) = delete;
  virtual ~Refiner() = default;

  virtual void plan(Round& round, Work work, const Incumbent& incumbent) = 0;
  /// After the round.
  virtual void gather(Incumbent& incumbent) = 0;

  /// Holds every set that is worth finding.
  [[nodiscard]] virtual const Subproblem& root() const = 0;
  [[nodiscard]] virtual Units bound() const = 0;
  /// Whether a much better set may well be found, though none has been for a while.
  [[nodiscard]] virtual bool is_promising() const = 0;
};

// `root` has been tightened, and must stay as it is.
std::unique_ptr<Refiner> count_refiner(const Subproblem& root, const Incumbent& incumbent, Clock& clock,
                                       const Tuning& tuning, std::uint64_t seed);
std::unique_ptr<Refiner> cost_refiner(const Subproblem& root, const Incumbent& incumbent,
                                      WorkCounter& counter, const Tuning& tuning, std::uint64_t seed);

}  // namespace maxexposure::solver

// Plans and proofs for networks that come apart at few ranges, by dynamic programming along a decomposition.
//
// Each message stands in for all the plans of its side that are still worth finding (message.hpp). So each
// time that a sweep (passes.hpp) reaches the root, it gives a lower bound and a plan to try. Those of the
// last sweep meet, unless a group that matters did not fit the tree.
//
// Where the messages outgrow the memory, it starts again with a lower aim than the cutoff. That prunes more,
// and proves a lower bound.
#pragma once

#include <cstddef>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "questions/fortify/method.hpp"
#include "questions/fortify/sweeps/passes.hpp"

namespace maxexposure::solver {

class Sweeps final : public PlanMethod {
 public:
  explicit Sweeps(const PlanSetting& from);

  bool advance(std::size_t step) override;
  /// It has a thread to itself, where there are two. On a network that is too wide it uses none of this.
  [[nodiscard]] Work parts(bool /*are_plans_improving*/) const override { return 32; }

 private:
  static constexpr double kNoLimit = std::numeric_limits<double>::infinity();

  /// Returns false if no aim is worth a try.
  bool begin();
  void learn_from(std::span<const Profile> roots);

  const Game& game_;
  std::size_t most_bytes_;
  std::optional<Decomposition> tree_;  // Without groups.
  std::vector<char> may_choose_;

  std::size_t step_ = 0;
  double aim_ = 0;              // Only plans that lose less are looked for.
  double too_high_ = kNoLimit;  // No aim from here up can be reached.
  std::unique_ptr<MessagePasses> passes_;
};

}  // namespace maxexposure::solver

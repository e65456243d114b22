// Looks for a plan of at most q ranges under which no attack reaches a given weight.
//
// Such a plan protects a range of every attack that reaches the weight, and so of any part of one that still
// does. The search branches on the ranges of a known attack that the plan has not met, and each branch leaves
// out the ranges of the earlier ones. More such attacks with no range in common than there are ranges left to
// protect end a branch. Only where no known attack is left does it ask for another. So when it ends, every
// plan suffers the weight, by an attack that was recounted. It visits k^q plans at most.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "questions/fortify/attacks.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Hitting {
 public:
  /// Adds an attack on the plan to the known ones. If it has less than `least`, that must fall to its weight.
  using Adversary = std::function<void(std::span<const Index> plan, double& least)>;

  Hitting(Attacks& attacks, std::size_t range_count, Adversary adversary, WorkCounter& counter);

  /// Returns a weight, `least` or what that fell to, which every plan of at most `q` ranges suffers; or
  /// nothing if that takes more than `work`.
  std::optional<double> run(std::size_t q, double least, Work work);

 private:
  enum class State : std::uint8_t { open, chosen, left_out };

  /// `unmet` has all such attacks of those numbered under `seen`.
  void search(std::size_t left, std::vector<std::size_t> unmet, std::size_t seen);
  [[nodiscard]] bool is_unmet(std::size_t attack);

  /// The ranges to branch on, or none where the branch is hopeless.
  [[nodiscard]] std::vector<Index> choices(std::size_t left, std::span<const std::size_t> unmet);

  Attacks& attacks_;
  Adversary adversary_;
  WorkCounter& counter_;
  double least_ = 0;
  Work until_ = 0;
  bool has_given_up_ = false;
  std::vector<Index> plan_;
  std::vector<State> states_;
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
};

}  // namespace maxexposure::solver

// Looks for a plan under which no attack reaches a given weight. It is an implicit hitting set search, after
// Scaparra and Church (2008).
//
// Such a plan has a choice from the core of every attack that reaches the weight. The search branches on the
// core of a known attack that the plan has not met, and each branch leaves out the choices of the earlier
// ones. Unmet cores with no choice in common end a branch, if they cost more than is left. Only where no
// known attack is left does it ask for another. So when it ends, every plan suffers the weight, by an attack
// that was recounted. It can visit k^q plans, so it proves small plans and seldom large ones.
// threats.hpp gives the cores, for each kind of game.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "questions/fortify/attacks.hpp"
#include "questions/fortify/method.hpp"
#include "questions/fortify/threats.hpp"

namespace maxexposure::solver {

class Hitting final : public PlanMethod {
 public:
  /// It aims at this part of the gap over the lower bound, again and again. A small part is far cheaper.
  Hitting(const PlanSetting& from, double part);

  bool advance(std::size_t step) override;
  [[nodiscard]] Work parts(bool /*are_plans_improving*/) const override;
  Attacks& attacks() { return attacks_; }

 private:
  void begin(std::size_t step);
  /// Far under the cutoff, a few of an attack's removals reach the weight, and they have a smaller core.
  [[nodiscard]] bool takes_attacks_apart() const {
    return part_ < 1 && !game_.is_plain() && !game_.has_candidates();
  }
  void add_separate_attacks();
  void enter(HittingNode node);
  void take_next_branch();
  /// Opens the choices that the node has left out.
  void leave(const HittingNode& node);
  /// None where the node is hopeless.
  [[nodiscard]] std::vector<Index> branches_of(const HittingNode& node);

  const Game& game_;
  double part_;
  Attacks attacks_;
  std::size_t step_ = 0;
  HittingPath path_;
  std::unique_ptr<Threats> threats_;
  std::vector<HittingNode> stack_;
  Plan plan_;
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
};

}  // namespace maxexposure::solver

// Threats where the game is not plain.
//
// A choice seldom ends an attack there, so a threat lasts for as long as a recount finds it heavy enough. Its
// core is for one node: the remedies without which the others that fit are not worth enough. Recounts are
// what costs, so a child is first judged by its parent's worths, and most children end there.
#pragma once

#include <vector>

#include "questions/fortify/discount.hpp"
#include "questions/fortify/surrogate.hpp"
#include "questions/fortify/threats.hpp"

namespace maxexposure::solver {

class LinkedThreats final : public Threats {
 public:
  LinkedThreats(const Game& game, HittingPath& path, const Attacks& attacks, Shares& shares,
                const Rules& rules, WorkCounter& counter);

  void catch_up(HittingNode& node) override;
  bool pass_on(HittingNode& parent, Index choice, HittingNode& child) override;
  bool rule_out(HittingNode& node) override;
  bool is_unmet(const Threat& threat) override;
  Remedies core_of(const Threat& threat, Cost room) override;
  Remedies core_of_candidates(const Threat& threat, Cost room) override;

 private:
  [[nodiscard]] const Attack* recount(const Attack& attack, HittingNode& node);
  [[nodiscard]] bool needs_recount(const Threat& threat) const;
  [[nodiscard]] bool is_beyond_remedy(const Threat& threat, Cost room);

  const Attacks& attacks_;
  Shares& shares_;
  const Rules& rules_;
  WorkCounter& counter_;
  Discount discount_;
  Surrogate surrogate_;
  std::vector<Attack::Remedy> core_;
};

}  // namespace maxexposure::solver

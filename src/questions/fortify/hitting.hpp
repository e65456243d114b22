// Looks for a plan under which no attack reaches a given weight. It is an implicit hitting set search, after
// Scaparra and Church (2008).
//
// Such a plan has a choice from the core of every attack that reaches the weight. The search branches on the
// core of a known attack that the plan has not met, and each branch leaves out the choices of the earlier
// ones. Unmet cores with no choice in common end a branch, if they cost more than is left. Only where no
// known attack is left does it ask for another. So when it ends, every plan suffers the weight, by an attack
// that was recounted. It can visit k^q plans, so it proves small plans and seldom large ones.
//
// In a plain game, an attack has one core for all plans, and any choice from it meets the attack. In the
// rest, each choice has the attacks that it bears on recounted, and they stay unmet while they reach the
// weight. A core is then for one node: the remedies without which the others that fit are not worth enough.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "questions/fortify/attacks.hpp"
#include "questions/fortify/discount.hpp"
#include "questions/fortify/method.hpp"

namespace maxexposure::solver {

class Hitting final : public PlanMethod {
 public:
  /// It aims at this part of the gap over the lower bound, again and again. A small part is far cheaper.
  Hitting(const PlanSetting& from, double part);

  bool advance(std::size_t step) override;
  [[nodiscard]] Work parts(bool /*are_plans_improving*/) const override;
  Attacks& attacks() { return attacks_; }

 private:
  using Remedies = std::span<const Attack::Remedy>;

  /// A known attack that a node has not met.
  struct Threat {
    std::size_t attack;
    const Attack* left;  // Unless the game is plain: what is left of it, which this node or one above owns.
  };

  struct Node {
    Cost room;
    std::vector<Threat> unmet;  // All of those numbered under `seen`.
    std::size_t seen;
    std::vector<std::unique_ptr<const Attack>> recounts = {};
    std::vector<Index> branches = {};
    std::size_t next = 0;
  };

  void begin(std::size_t step);
  void enter(Node node);
  void take_next_branch();
  void catch_up(Node& node);
  /// Gives the child of the last choice the threats that it has not met. Returns false if it is hopeless.
  bool pass_on(std::vector<Threat>& threats, Node& child);
  [[nodiscard]] const Attack* recount(const Attack& attack, Node& node);
  [[nodiscard]] bool is_unmet(const Threat& threat);

  /// It may have choices that are not open, and lasts until the next call.
  [[nodiscard]] Remedies core_of(const Threat& threat, Cost room);
  /// For an attack that has this weight left. It lasts until the next call.
  [[nodiscard]] Remedies core_by_worth(const Attack& attack, double weight, Cost room);
  /// None where the node is hopeless.
  [[nodiscard]] std::vector<Index> branches_of(const Node& node);
  [[nodiscard]] std::vector<Attack::Remedy> core_among_candidates(const Threat& threat, Cost room);
  [[nodiscard]] bool is_open(Index choice, Cost room) const {
    return is_chosen_[choice] == 0 && is_left_out_[choice] == 0 && game_.cost_of(choice) <= room;
  }

  const Game& game_;
  const Rules& rules_;
  double part_;
  Attacks attacks_;
  Discount discount_;
  std::size_t step_ = 0;
  double least_ = 0;
  std::vector<Node> stack_;
  Plan plan_;
  std::vector<char> is_chosen_;
  std::vector<char> is_left_out_;
  std::vector<Attack::Remedy> open_remedies_;
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
};

}  // namespace maxexposure::solver

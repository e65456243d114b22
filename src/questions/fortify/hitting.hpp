// Looks for a plan under which no attack reaches a given weight. It is an implicit hitting set search, after
// Scaparra and Church (2008).
//
// Such a plan has a choice from the core of every attack that reaches the weight. The search branches on the
// core of a known attack that the plan has not met, and each branch leaves out the choices of the earlier
// ones. Unmet cores with no choice in common end a branch, if they cost more than is left. Only where no
// known attack is left does it ask for another. So when it ends, every plan suffers the weight, by an attack
// that was recounted. It can visit k^q plans, so it proves small plans and seldom large ones.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "questions/fortify/attacks.hpp"
#include "questions/fortify/method.hpp"

namespace maxexposure::solver {

class Hitting final : public PlanMethod {
 public:
  /// It aims at this part of the gap over the lower bound, again and again. A small part is far cheaper.
  Hitting(const PlanSetting& from, double part);

  bool advance(std::size_t step) override;
  [[nodiscard]] Work parts(bool /*are_plans_improving*/) const override { return part_ < 1 ? 1 : 3; }
  Attacks& attacks() { return attacks_; }

 private:
  enum class State : std::uint8_t { open, chosen, left_out };

  struct Node {
    Cost room;
    std::vector<std::size_t> unmet;  // All such attacks of those numbered under `seen`.
    std::size_t seen;
    std::vector<Index> branches = {};
    std::size_t next = 0;
  };

  void begin(std::size_t step);
  void enter(Node node);
  void take_next_branch();
  void catch_up(Node& node);
  [[nodiscard]] bool is_unmet(std::size_t attack);
  /// None where the node is hopeless.
  [[nodiscard]] std::vector<Index> branches_of(const Node& node);
  [[nodiscard]] std::vector<Index> branches_by_worth(const Attack& attack, Cost room);
  [[nodiscard]] bool is_open(Index choice, Cost room) const {
    return states_[choice] == State::open && game_.cost_of(choice) <= room;
  }

  const Game& game_;
  double part_;
  Attacks attacks_;
  std::size_t step_ = 0;
  double least_ = 0;
  std::vector<Node> stack_;
  Plan plan_;
  std::vector<State> states_;
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
};

}  // namespace maxexposure::solver

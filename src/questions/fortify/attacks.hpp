// The attacks that a search has found, and their cores.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <span>
#include <vector>

#include "questions/fortify/adversary.hpp"

namespace maxexposure::solver {

class Attacks {
 public:
  Attacks(const Game& game, Adversary& adversary) : game_(game), adversary_(adversary) {}

  /// Its number is the size before. Unless the game is plain, it is kept whole, and an earlier one with the
  /// same ranges is left with a weight under 0.
  void add(const Attack& attack);

  [[nodiscard]] std::size_t size() const { return known_.size(); }
  [[nodiscard]] const Attack& operator[](std::size_t attack) const { return known_[attack].whole; }
  /// In a plain game: choices of which a plan needs one, to get this attack under `least`. The attack must
  /// have that weight. They last until this is next called for the attack.
  std::span<const Attack::Remedy> core_of(std::size_t attack, double least);
  /// The ranges of the heaviest attack that has no chosen range, or none.
  [[nodiscard]] std::span<const Index> heaviest_against(const std::vector<char>& is_chosen) const;

 private:
  struct Known {
    Attack whole;
    Attack core = {};
    double core_least = -1;
  };

  const Game& game_;
  Adversary& adversary_;
  std::deque<Known> known_;
  std::map<std::vector<Index>, std::size_t> numbers_;  // By the ranges, unless the game is plain.
};

}  // namespace maxexposure::solver

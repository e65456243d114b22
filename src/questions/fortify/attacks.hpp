// The attacks that a fortification has found. A plan that protects none of an attack's ranges suffers at
// least its weight. Weights here are newly exposed ones.
#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <vector>

#include "maxexposure/result.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Attacks {
 public:
  explicit Attacks(const Coverage& coverage) : coverage_(coverage) {}

  /// Its number is the size before.
  void add(const Result& attack);

  [[nodiscard]] std::size_t size() const { return attacks_.size(); }
  [[nodiscard]] double weight_of(std::size_t attack) const { return attacks_[attack].weight; }
  /// A part of the attack that still has the weight `least`, with the ranges that are worth most first. The
  /// attack must have that weight. The span lasts until this is next called for the attack.
  std::span<const Index> core_of(std::size_t attack, double least, WorkCounter& counter);
  /// The heaviest attack that has no protected range, ascending; or none.
  [[nodiscard]] std::span<const Index> heaviest_against(const std::vector<char>& is_protected) const;

 private:
  struct Attack {
    std::vector<Index> ranges;
    std::vector<Index> groups;
    double weight = 0;
    std::vector<Index> core = {};
    double core_least = -1;
  };

  const Coverage& coverage_;
  std::deque<Attack> attacks_;
};

}  // namespace maxexposure::solver

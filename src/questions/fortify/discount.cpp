#include "questions/fortify/discount.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>

#include "support/sum.hpp"

namespace maxexposure::solver {

std::vector<Attack::Remedy> Discount::core_of(Attack attack, Cost room, double least) {
  constexpr std::size_t kStepsPerChoice = 3;
  constexpr std::size_t kMostDescents = 60;
  constexpr double kShortening = 0.7;  // After a step that did not help.
  factors_.resize(game_.groups().group_count(), 1);
  std::vector<Attack::Remedy> core = attack.remedies;
  double best = -std::numeric_limits<double>::infinity();
  double length = 1.5;
  const std::size_t steps = std::min(kStepsPerChoice * game_.most_choices(room), kMostDescents);
  for (std::size_t step = 0; step < steps && !core.empty(); ++step) {
    reweigh(attack);
    const std::span leading = leading_remedies(game_, attack.remedies, room, attack.weight, least);
    if (leading.size() < core.size()) core.assign(leading.begin(), leading.end());
    const double bound = bound_of(attack, room);
    if (bound <= best) length *= kShortening;
    best = std::max(best, bound);
    if (!step_by(attack, length * (least - bound))) break;
  }
  return core;
}

void Discount::reweigh(Attack& attack) {
  // Under this, products with shares could be too small for a double.
  constexpr double kLeastWeight = 0x1p-900;
  weights_.clear();
  Sum weight;
  for (const Index group : attack.groups) {
    const double discounted = factors_[group] * game_.groups().weight_of(group);
    weight.add(weights_.emplace_back(discounted < kLeastWeight ? 0 : discounted));
  }
  attack.weight = weight.value();
  for (Attack::Remedy& remedy : attack.remedies) {
    Sum worth;
    for (const auto& [place, part] : shares_.of(remedy.choice)) worth.add(part * weights_[place]);
    remedy.worth = worth.value();
    counter_.tick(20 + 2 * shares_.of(remedy.choice).size());
  }
  counter_.tick(6 * attack.groups.size());
  sort_remedies(game_, attack);
}

double Discount::bound_of(const Attack& attack, Cost room) {
  double bound = attack.weight;
  slopes_.assign(attack.groups.size(), 1);
  fill_room(game_, attack.remedies, room, [&](const Attack::Remedy& remedy, double taken) {
    bound -= taken * remedy.worth;
    for (const auto& [place, part] : shares_.of(remedy.choice)) slopes_[place] -= taken * part;
  });
  return bound;
}

bool Discount::step_by(const Attack& attack, double rise) {
  double steepness = 0;
  for (std::size_t place = 0; place < slopes_.size(); ++place) {
    const Index group = attack.groups[place];
    const double slope = slopes_[place];
    if (factors_[group] != (slope > 0 ? 1 : 0)) steepness += game_.groups().weight_of(group) * slope * slope;
  }
  if (steepness == 0 || rise <= 0 || !std::isfinite(rise / steepness)) return false;
  for (std::size_t place = 0; place < slopes_.size(); ++place) {
    double& factor = factors_[attack.groups[place]];
    factor = std::clamp(factor + rise / steepness * slopes_[place], 0.0, 1.0);
  }
  return true;
}

}  // namespace maxexposure::solver

#include "questions/fortify/surrogate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace maxexposure::solver {
namespace {

// Parts under this fall short of 1, whatever the rounding of their sums over a million attacks.
constexpr double kShortOfAll = 1 - 0x1p-30;

}  // namespace

void Surrogate::clear() {
  for (const Attack::Remedy& remedy : mean_.remedies) parts_[remedy.choice].clear();
  mean_ = {.weight = 1};
  best_ = {};
  attacks_.clear();
  weights_.clear();
}

void Surrogate::add(std::size_t attack, std::span<const Attack::Remedy> remedies, double excess) {
  constexpr double kLeastWeight = 0.005;  // So that an attack which was of no use can soon be again.
  const auto row = static_cast<Index>(attacks_.size());
  if (attack >= last_weights_.size()) last_weights_.resize(attack + 1, 1);
  attacks_.push_back(attack);
  weights_.push_back(std::max(last_weights_[attack], kLeastWeight));
  for (const auto& [choice, worth] : remedies) {
    if (parts_[choice].empty()) mean_.remedies.push_back({.choice = choice, .worth = 0});
    parts_[choice].push_back({.row = row, .part = worth >= excess ? 1 : worth / excess});
  }
  counter_.tick(10 + 6 * remedies.size());
}

bool Surrogate::can_meet_all(Cost room) {
  constexpr int kSteps = 20;
  constexpr double kDecay = 0.93;
  if (attacks_.size() < 2) return true;
  double least_met = std::numeric_limits<double>::infinity();
  double rate = 0.5;
  for (int step = 0; step < kSteps && least_met >= kShortOfAll; ++step, rate *= kDecay) {
    blend();
    const double met = respond(room);
    if (met < least_met) {
      least_met = met;
      best_ = mean_;
      for (std::size_t row = 0; row < attacks_.size(); ++row) last_weights_[attacks_[row]] = weights_[row];
    }
    for (std::size_t row = 0; row < attacks_.size(); ++row) weights_[row] /= 1 + rate * met_[row];
  }
  return least_met >= kShortOfAll;
}

void Surrogate::blend() {
  const double heaviest = std::ranges::max(weights_);
  for (double& weight : weights_) weight /= heaviest;
  const double total = std::accumulate(weights_.begin(), weights_.end(), 0.0);
  for (Attack::Remedy& remedy : mean_.remedies) {
    double sum = 0;
    for (const auto& [row, part] : parts_[remedy.choice]) sum += weights_[row] * part;
    remedy.worth = sum / total;
    counter_.tick(20 + parts_[remedy.choice].size());
  }
  sort_remedies(game_, mean_);
}

double Surrogate::respond(Cost room) {
  double met = 0;
  met_.assign(attacks_.size(), 0);
  fill_room(game_, mean_.remedies, room, [&](const Attack::Remedy& remedy, double taken) {
    met += taken * remedy.worth;
    for (const auto& [row, part] : parts_[remedy.choice]) met_[row] += taken * part;
  });
  return met;
}

std::vector<Index> Surrogate::unaffordable(Cost room) const {
  std::vector<Index> choices;
  for (const auto& [choice, worth] : best_.remedies) {
    double met = worth;
    fill_room(game_, best_.remedies, room - game_.cost_of(choice),
              [&](const Attack::Remedy& other, double taken) { met += taken * other.worth; });
    if (met < kShortOfAll) choices.push_back(choice);
  }
  return choices;
}

}  // namespace maxexposure::solver

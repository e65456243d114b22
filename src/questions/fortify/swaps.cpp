#include "questions/fortify/swaps.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace maxexposure::solver {
namespace {

constexpr double kHot = 0.05;
constexpr double kCold = 0.002;

}  // namespace

Swaps::Swaps(const PlanSetting& from, std::uint64_t seed)
    : PlanMethod(from), game_(from.game), random_(seed), is_chosen_(game_.range_count()) {}

bool Swaps::advance(std::size_t step) {
  counter.tick(100);
  if (step != step_ || heat_ < kCold) restart(step);
  if (current_.attack.remedies.empty()) {
    heat_ = 0;
    return false;
  }
  heat_ *= cooling_;
  Plan plan = neighbour();
  const double limit =
      current_.attack.weight - heat_ * plans.best(step).attack.weight * std::log(1 - random_.fraction());
  if (is_refuted(plan, limit)) return true;
  Outcome found = try_plan(std::move(plan), {.enough = limit});
  remember(found.attack);
  if (found.attack.weight < limit) current_ = std::move(found);
  return true;
}

void Swaps::restart(std::size_t step) {
  constexpr double kTriesPerSwap = 4;
  constexpr std::size_t kLongest = 8;
  coolings_ = step == step_ ? coolings_ + 1 : 0;
  step_ = step;
  current_ = plans.best(step);
  const auto swaps = static_cast<double>((1 + current_.plan.size()) * (1 + current_.attack.ranges.size()));
  const double length =
      kTriesPerSwap * swaps * std::exp2(static_cast<double>(std::min(coolings_, kLongest)) / 2);
  heat_ = coolings_ == 0 ? 4 * kCold : kHot * (0.3 + random_.fraction());
  cooling_ = std::pow(kCold / heat_, 1 / length);
}

Plan Swaps::neighbour() {
  const std::vector<Attack::Remedy>& remedies = current_.attack.remedies;
  double left = 0;
  for (const Attack::Remedy& remedy : remedies) left += remedy.worth;
  left *= random_.fraction();
  std::size_t pick = 0;
  for (; pick + 1 < remedies.size() && left >= remedies[pick].worth; ++pick) left -= remedies[pick].worth;
  counter.tick(remedies.size());

  Plan plan = current_.plan;
  plan.push_back(remedies[pick].choice);
  while (!game_.fits(plan, step_))
    plan.erase(plan.begin() + static_cast<std::ptrdiff_t>(random_.below(plan.size() - 1)));
  return plan;
}

bool Swaps::is_refuted(const Plan& plan, double loss) {
  for (const Index choice : plan) is_chosen_[choice] = 1;
  Work work = 0;
  const auto found = std::ranges::find_if(known_, [&](const Attack& attack) {
    if (!game_.is_plain())
      return attack.weight >= loss && adversary().shares().weight_left(attack, is_chosen_) >= loss;
    double left = attack.weight;
    for (auto remedy = attack.remedies.begin(); left >= loss && remedy != attack.remedies.end(); ++remedy) {
      if (is_chosen_[remedy->choice] != 0) left -= remedy->worth;
      ++work;
    }
    return left >= loss;
  });
  for (const Index choice : plan) is_chosen_[choice] = 0;
  counter.tick(work + 2 * static_cast<Work>(found - known_.begin()));
  if (found == known_.end()) return false;
  std::swap(*found, known_[(found - known_.begin()) / 4]);
  return true;
}

void Swaps::remember(const Attack& attack) {
  // A recount costs far more than a sum of worths.
  const std::size_t most_known = game_.is_plain() ? 1500 : 200;
  if (!game_.is_plain() && std::ranges::count(known_, attack.ranges, &Attack::ranges) > 0) return;
  if (known_.size() == most_known) known_.pop_back();
  known_.insert(known_.begin(), game_.is_plain()
                                    ? Attack{.weight = attack.weight, .remedies = attack.remedies}
                                    : adversary().whole_of(attack.ranges));
}

}  // namespace maxexposure::solver

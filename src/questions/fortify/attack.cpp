#include "questions/fortify/attack.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "model/precision.hpp"

namespace maxexposure::solver {

void sort_remedies(const Game& game, Attack& attack) {
  const bool is_by_cost = game.has_costs() && !game.is_plain() && attack.weight > 0;
  const auto rank_of = [&](const Attack::Remedy& remedy) {
    if (!is_by_cost) return remedy.worth;
    const auto cost = static_cast<double>(game.cost_of(remedy.choice));
    // As a part of the weight, so that tiny worths do not all come to 0.
    return cost == 0 ? std::numeric_limits<double>::infinity() : remedy.worth / attack.weight / cost;
  };
  std::ranges::sort(attack.remedies, {},
                    [&](const Attack::Remedy& remedy) { return std::pair(-rank_of(remedy), remedy.choice); });
}

std::span<const Attack::Remedy> leading_remedies(const Game& game, std::span<const Attack::Remedy> remedies,
                                                 Cost room, double weight, double least) {
  // What is left may be far less than the rounding of the weight. Shares of a group are fractions, even of a
  // whole weight.
  const bool is_exact = game.is_plain() && game.groups().has_whole_weights();
  const double margin = is_exact ? 0 : weight * kRoundingMargin;
  std::size_t count = 0;
  for (; count < remedies.size(); ++count) {
    double saved = margin;
    fill_room(game, remedies.subspan(count), room,
              [&](const Attack::Remedy& remedy, double part) { saved += part * remedy.worth; });
    const double left = weight - saved;
    if ((game.groups().has_whole_weights() ? std::ceil(left) : left) >= least) break;
  }
  return remedies.first(count);
}

}  // namespace maxexposure::solver

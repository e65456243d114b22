#include "questions/fortify/sweeps/message.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace maxexposure::solver {
namespace {

/// For each subset of the ranges at these places, the weight of the groups within it.
std::vector<double> subset_weights(std::span<const std::pair<Pattern, double>> groups, Pattern places) {
  std::vector<double> weights(std::size_t{1} << std::popcount(places));
  for (const auto& [ranges, weight] : groups) {
    if ((ranges & ~places) == 0) weights[gather_bits(ranges, places)] += weight;
  }
  for (std::size_t bit = 1; bit < weights.size(); bit *= 2) {
    for (std::size_t subset = bit; subset < weights.size(); subset = (subset + 1) | bit)
      weights[subset] += weights[subset - bit];
  }
  return weights;
}

}  // namespace

std::size_t bytes_of(std::span<const Profile> profiles) {
  std::size_t bytes = 0;
  for (const Profile& each : profiles)
    bytes += sizeof(Profile) + sizeof(double) * each.losses.size() + sizeof(Index) * each.plan.size();
  return bytes;
}

std::size_t Message::bytes_used() const {
  std::size_t bytes = 0;
  for (const auto& [pattern, own] : profiles) bytes += bytes_of(own);
  return bytes;
}

Message blank_message(Columns columns) {
  Profile nothing{.losses = std::vector<double>(columns.count)};
  nothing.losses.resize(columns.stride(), kNoAttack);
  return {.columns = columns, .profiles = {{0, {nothing}}}};
}

Message leaf_message(const Game& game, Index range, std::span<const Index> groups, Message empty,
                     const std::vector<char>& may_choose) {
  Message message = std::move(empty);
  const std::span<const Index> separator = message.separator;
  std::vector<std::pair<Pattern, double>> placed;
  for (const Index group : groups)
    placed.emplace_back(places_of(game.groups().ranges_of(group), separator), game.groups().weight_of(group));
  Pattern choices = 0;
  for (std::size_t i = 0; i < separator.size(); ++i)
    choices |= may_choose[separator[i]] != 0 ? Pattern{1} << i : 0;
  const Pattern all = (Pattern{1} << separator.size()) - 1;
  const Pattern own = places_of({&range, 1}, separator);
  const Columns columns = message.columns;

  for (Pattern pattern = 0; pattern <= all; ++pattern) {
    if ((pattern & ~choices) != 0) continue;
    const std::vector<double> weights = subset_weights(placed, all & ~pattern);
    Profile profile{.losses = std::vector<double>(weights.size() * columns.stride(), kNoAttack)};
    if ((pattern & own) != 0) {
      profile.cost = game.cost_of(range);
      profile.plan = {range};
    }
    const Pattern takes_removal = game.is_candidate(range) ? 0 : gather_bits(own, all & ~pattern);
    for (Pattern row = 0; row < weights.size(); ++row) {
      const std::size_t first = (row & takes_removal) != 0 && columns.first == 0 ? 1 : 0;
      for (std::size_t column = first; column < columns.count; ++column)
        profile.losses[row * columns.stride() + column] = weights[row];
    }
    message.profiles[pattern].push_back(std::move(profile));
  }
  return message;
}

Pattern gather_bits(Pattern bits, Pattern places) {
  Pattern gathered = 0;
  for (Pattern low = 1; places != 0; places &= places - 1, low *= 2)
    gathered |= (bits >> std::countr_zero(places) & 1U) * low;
  return gathered;
}

Pattern scatter_bits(Pattern bits, Pattern places) {
  Pattern scattered = 0;
  for (; places != 0; places &= places - 1, bits /= 2) scattered |= (bits & 1U) << std::countr_zero(places);
  return scattered;
}

Pattern places_of(std::span<const Index> some, std::span<const Index> all) {
  Pattern places = 0;
  for (std::size_t i = 0; i < all.size(); ++i)
    places |= std::ranges::binary_search(some, all[i]) ? Pattern{1} << i : 0;
  return places;
}

}  // namespace maxexposure::solver

// An attack, as one plan suffers it, and what further choices can do about it.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "questions/fortify/game.hpp"

namespace maxexposure::solver {

struct Attack {
  /// Further choices save at most the sum of their worths. In a plain game a worth is what its choice saves
  /// alone. For the rest, see shares.hpp.
  struct Remedy {
    Index choice;
    double worth;
  };

  std::vector<Index> ranges = {};  // What is removed, ascending.
  std::vector<Index> groups = {};
  double weight = 0;
  std::vector<Remedy> remedies = {};  // In the order of `sort_remedies`.
};

/// The greatest worth first: for its cost, unless the game is plain.
void sort_remedies(const Game& game, Attack& attack);

/// Calls `take` with each of the first remedies that fill the room, and the part of it that fits. No choices
/// among them that fit are worth more (Dantzig, 1957).
template <class Take>
void fill_room(const Game& game, std::span<const Attack::Remedy> remedies, Cost room, const Take& take) {
  if (game.is_plain()) room = static_cast<Cost>(game.most_choices(room));
  for (const Attack::Remedy& remedy : remedies) {
    const Cost cost = game.is_plain() ? 1 : game.cost_of(remedy.choice);
    if (cost > room) {
      if (room > 0) take(remedy, static_cast<double>(room) / static_cast<double>(cost));
      return;
    }
    take(remedy, 1.0);
    room -= cost;
  }
}

/// The first of these remedies, of which a plan needs one to get an attack of this weight under `least`.
/// Those that follow cannot save enough among them, within the room.
std::span<const Attack::Remedy> leading_remedies(const Game& game, std::span<const Attack::Remedy> remedies,
                                                 Cost room, double weight, double least);

}  // namespace maxexposure::solver

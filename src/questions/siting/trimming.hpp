// Makes a choice of a selection: keeps what it closes too many, and undoes the changes that gain nothing.
//
// One more range never exposes more. So where some part of the openings does as well as all of them, one
// alone is idle, and a single pass finds them. Two moves can be idle only together, so those take a search
// among the choice's own changes.
#pragma once

#include <limits>
#include <span>

#include "questions/siting/rules.hpp"
#include "questions/siting/weigher.hpp"

namespace maxexposure::solver {

/// Keeps the closed ranges that cover most, and then back up most, until no more are closed than the form
/// asks. Those of `made` are kept last.
Changes filled_up(Weigher& weigher, const Changes& changes, std::span<const Index> made = {});

/// For a k of 0: closes ranges that cover nothing alone, in place of closed ones that give more backup.
Changes with_more_backup(Weigher& weigher, const Changes& changes);

/// Undoes openings for as long as no more than `level` is exposed. False if the grace ended first.
bool drop_openings(Weigher& weigher, WeighedChoice& choice, double level);

/// Leaves a choice of which no part does as well; with `cover`, of which no part meets the target. False if
/// the grace or the work ended first. It is then still a choice, and no worse.
bool trim(Weigher& weigher, WeighedChoice& choice, Work most_work = std::numeric_limits<Work>::max());

}  // namespace maxexposure::solver

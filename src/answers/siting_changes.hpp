// What a choice of sites changes, for all that tell of it.
#pragma once

#include <optional>
#include <vector>

#include "maxexposure/siting.hpp"

namespace maxexposure {

struct SiteChange {
  Index range = 0;
  bool is_opening = false;
  std::optional<double> worth = std::nullopt;  // As in a `SiteChoice`.
  std::optional<double> cost = std::nullopt;
};

/// The openings, and then the closures, each in the file's order.
std::vector<SiteChange> changes_of(const Siting& siting, const SiteChoice& choice);

/// The ranges that cover nothing under this choice: those it closes, and the candidates it leaves. Ascending.
std::vector<Index> absent_under(const Siting& siting, const SiteChoice& choice);

inline bool changes_nothing(const SiteChoice& choice) {
  return choice.opened.empty() && choice.closed.empty();
}

bool tells_trips(const Siting& siting);

/// Whether a cover was asked for, and the choice is known to keep it after any of the losses.
bool meets_cover(const Coverage& coverage, const Siting& siting, const SiteChoice& choice);

}  // namespace maxexposure

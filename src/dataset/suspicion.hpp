// Input that is valid, and almost surely not what the user meant.
#pragma once

#include "maxexposure/geometry.hpp"
#include "support/text.hpp"

namespace maxexposure {

/// Only then is the layout looked at.
bool is_poorly_covered(const Coverage& coverage);

/// A warning with the likely cause, if next to nothing is covered, or far more would be with the axes
/// swapped. Without a layout, `cause` is given as that.
void add_suspicion(const Coverage& coverage, const Layout* layout, Notes& notes,
                   std::string_view cause = "the points are listed without ranges, or --within is too small");

/// A warning if nobody needs anything, or next to nobody gets what they need.
void add_suspicion_of_needs(const Coverage& coverage, bool has_supplies, Notes& notes);

/// Whether a note on some of the points still stands. Any but a suspicion does.
bool holds_for(const Coverage& whole, std::string_view note);

}  // namespace maxexposure

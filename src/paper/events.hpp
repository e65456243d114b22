// What a sweep meets, in order, and what each event does to the bits that name a state.
//
// A bit stands either for a range that was deleted while Type-0 (the paper's R_d) or for a site that is
// forbidden (P_f). It is cleared and used again as soon as it no longer matters, so equal futures have equal
// names, and a name is as short as the sweep is narrow.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "paper/sites.hpp"

namespace maxexposure::paper {

/// The positions in the sweep of the first and the last site that a range holds.
struct Reach {
  Index range = 0;
  std::size_t first = 0;
  std::size_t last = 0;
};

/// The position of the site before which a range begins. It is Type-0 for the earlier sites, and Type-1 for
/// the others.
using Beginning = std::function<std::size_t(const Reach&)>;

/// A site, or the beginning of a Type-1 range.
struct Event {
  bool is_site = true;
  Index subject = 0;  ///< The site's group, or the range.
  /// Set in a state where the site is forbidden, or where the range is already deleted.
  std::optional<Index> own_bit = std::nullopt;
  /// The site's Type-0 ranges, which exposing it deletes; or the range's sites, which keeping it forbids.
  std::vector<Index> sets = {};
  std::vector<Index> clears = {};
};

struct Schedule {
  std::vector<Event> events;
  std::size_t bit_count = 0;
  std::size_t range_count = 0;
};

Schedule schedule_of(Run& run, std::span<const Site> sites, const Beginning& beginning);

}  // namespace maxexposure::paper

// Where to add, close or move facilities, so that the least weight is exposed.
//
// A **candidate** is a range that is not built yet, and the other ranges **stand**. A **change** opens a
// candidate or closes a standing range, and a **choice** is a set of changes. docs/siting.md has the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "maxexposure/result.hpp"
#include "maxexposure/solve.hpp"

namespace maxexposure {

/// It takes one of the first four, or a budget alone.
struct SitingOptions {
  std::optional<std::size_t> add = std::nullopt;    ///< Opens at most so many candidates.
  std::optional<std::size_t> close = std::nullopt;  ///< Closes just so many standing ranges.
  std::optional<std::size_t> move = std::nullopt;   ///< Closes at most so many, and opens as many.
  std::optional<double> cover = std::nullopt;       ///< Opens the fewest that leave this weight covered.
  /// The most that the opened candidates may cost, as for `solve_budget`. It also goes with `add` and `move`.
  std::optional<double> budget = std::nullopt;
  std::vector<double> costs = {};  ///< For each range, or empty. Without a budget they are only told.
  std::vector<Index> candidates = {};
  /// Lists the best so many choices, each with a proof. Without it, a few runners-up get a little work.
  std::optional<std::size_t> cases = std::nullopt;
};

/// One choice, and the network that it leaves.
struct SiteChoice {
  std::vector<Index> opened = {};  ///< Ascending.
  std::vector<Index> closed = {};  ///< Ascending.
  /// The worst loss of k ranges that was found for that network. Its already exposed weight is what is
  /// uncovered before the loss, and no such loss exposes more than its `upper_bound`. No choice but those
  /// listed before this one leaves less exposed than its `lower_bound`, and it is `optimal` if the two meet.
  Result result = {};
  /// For each of `opened`, how much more would be exposed without it; and for each of `closed`, how much less
  /// if it stayed. Only the first choice has them, and none if a run that was cut short had no time.
  std::vector<double> opened_worth = {};
  std::vector<double> closed_worth = {};
  std::optional<double> cost = std::nullopt;  ///< Of `opened`, where there are costs.

  // These are counted before any loss.
  double gained_weight = 0;  ///< What is covered, and was not before the changes.
  double lost_weight = 0;    ///< What was covered, and is not now.
  double backup_weight = 0;  ///< What stays covered whichever one range is lost.
  /// As in an `Overview`. They need a dataset with trips.
  std::optional<double> mean_travel = std::nullopt;
  std::optional<double> p90_travel = std::nullopt;
  double unreached_weight = 0;
};

/// What put the first choice ahead of the next that ties with it.
enum class Preference : std::uint8_t {
  none,
  fewer_changes,
  more_cover,
  shorter_trips,
  more_backup,
  lower_cost
};

struct Siting {
  SitingOptions asked = {};  ///< With its candidates ascending.
  SiteChoice before = {};    ///< The network without changes. Its result is that of `solve`.
  /// The best first; there is always one. None has a part that does as well as the whole. With `cover`, the
  /// first is `optimal` once no fewer candidates will do, though as many others may cover more. Beyond reach
  /// it is `infeasible`, and covers all that can be covered. The others meet the target, as no part of them
  /// does, and those with fewer candidates come first. Their `lower_bound` is on the choices with as many,
  /// and they are `optimal` once no choice with fewer, or with as many and less exposed, is left out.
  std::vector<SiteChoice> choices = {};
  /// How many other choices were found that leave as much exposed as the first. There may be more.
  std::size_t tie_count = 0;
  Preference preference = Preference::none;
  std::optional<std::size_t> q_lower_bound = std::nullopt;  ///< With `cover`: no fewer candidates will do.
  std::string travel_unit = {};                             ///< As in an `Overview`.
  std::vector<std::string> notes = {};
};

/// The choice that leaves the least weight exposed after the worst `options.k` losses, which may take a range
/// that was just opened. It never closes a protected range, nor one whose closure would make another fail.
/// Throws InputError for more closures than there are such ranges, and if anything depends on a candidate.
Siting site(const Coverage& coverage, const SitingOptions& siting, const SolveOptions& options);

/// The same, which also heeds the dataset's protected and failed ranges. Where it has trips, they are told,
/// and the shorter ones break a tie.
Siting site(const Dataset& dataset, const SitingOptions& siting, const SolveOptions& options);

/// Where to put candidates, for want of a list.
enum class CandidatePlaces : std::uint8_t { points, grid, junctions };

struct CandidateOptions {
  CandidatePlaces places = CandidatePlaces::points;
  std::string spacing = {};  ///< Of the grid, or the least between two of the others, such as "500m".
  std::string radius = {};   ///< What each covers, if not by road. By default that of all the ranges.
  unsigned threads = 0;      ///< 0 for all cores.
  OnStep on_step = nullptr;
};

/// The same dataset with more ranges, which come after its own and before its assets. Every function but
/// `site`, which is told that they are candidates, takes them for built. It needs `keep_rows`. They are in no
/// file, so `range_rows` gives each the row SIZE_MAX.
Dataset with_candidates(const Dataset& dataset, const CandidateOptions& options);

}  // namespace maxexposure

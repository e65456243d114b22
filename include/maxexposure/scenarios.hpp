// The questions that planners ask first: which range matters most, where an event hurts most, and how likely
// a bad outcome is. In each, a loss takes along all that depends on it. The protected or spared ranges never
// fail, not even with their causes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "maxexposure/geometry.hpp"
#include "maxexposure/result.hpp"
#include "maxexposure/solve.hpp"

namespace maxexposure {

/// Where the facilities and any assets stand. A range may have several sites, and fails when any is hit.
struct Sites {
  std::vector<Point> places;
  std::vector<Index> ranges;  ///< Of each place.
  bool is_on_earth = false;   ///< Whether the places are longitudes and latitudes on WGS84.
  /// The places as they were read, and the definition of their system, where that is another. They decide
  /// for areas in that system, so that a site on a boundary stays on it.
  std::vector<Point> read_places = {};
  std::string read_system = {};
};

/// Rings to draw, in the coordinates of the sites.
using Rings = std::vector<std::vector<Point>>;

/// Hazards with a given outline. `load_areas` in input.hpp reads them from a file.
struct Areas {
  std::vector<std::string> ids;
  std::vector<std::vector<Index>> ranges;  ///< For each area, those that have a site in it.
  std::vector<Rings> outlines = {};        ///< For each area, or none.
  std::vector<std::string> notes = {};     ///< What was assumed, or is suspect.
  std::size_t skipped_rows = 0;            ///< With `skip_invalid`.
  /// Which areas, as its ranges, hold which points. None where the points have no places.
  std::optional<Coverage> points = std::nullopt;
  /// For each area, in the coordinates of the sites, where the dataset has roads.
  std::vector<std::vector<PolygonPart>> polygons = {};
};

struct Cases {
  enum class Kind : std::uint8_t { separate, rank, areas, spread, after };

  Kind kind = Kind::separate;
  /// The worst first, and never empty. Each has the time of them all.
  std::vector<Result> cases = {};

  // Each has an entry for each case, or none.
  std::vector<std::string> areas = {};
  std::vector<Point> centres = {};
  std::vector<Rings> outlines = {};

  double spread = 0;  ///< In metres on Earth.
  bool is_on_earth = false;
  std::vector<std::string> notes = {};
  std::size_t skipped_rows = 0;  ///< Of the areas.
};

/// Up to `count` worst cases that share no range: each is the worst that spares the ranges of those before
/// it. The list ends early when nothing more can be exposed. With a `budget`, each is as from `solve_budget`.
Cases separate_cases(const Coverage& coverage, std::size_t count, const SolveOptions& options,
                     std::optional<double> budget = std::nullopt, std::span<const double> costs = {});

/// The loss of each losable range or asset alone, but for the `spared` ones, with ties in their order. It
/// lists `count` at most.
Cases rank(const Coverage& coverage, std::span<const Index> spared = {}, std::size_t count = SIZE_MAX);

/// The loss of all the ranges in each area, also of those whose loss adds nothing. It lists `count` at most.
/// Any roads stay open: see `hazard_on_roads` in travel.hpp.
Cases hazard_areas(const Coverage& coverage, const Areas& areas, std::span<const Index> spared = {},
                   std::size_t count = SIZE_MAX);

/// The closed disk of this radius, anywhere, whose sites' loss exposes most; and further cases as for
/// `separate_cases`. Each centre hits the ranges of its case, and else only spared ones. The status is
/// `approximate` if a worse disk misses its sites by under a billionth of the radius, which the bound then
/// allows for.
Cases hazard_spread(const Coverage& coverage, const Sites& sites, double radius, const SolveOptions& options,
                    std::size_t count = 1);

/// A share `level` of all draws exposes `exposed_weight` or less.
struct Quantile {
  double level = 0;
  double exposed_weight = 0;
  double low = 0;  ///< These two are a confidence interval of 95% or more.
  double high = 0;
};

struct Risk {
  /// For each range and asset, the chance that it fails by itself: 0 if it is protected, or not losable.
  std::vector<double> odds = {};
  /// For each group, the chance that it is newly exposed.
  std::vector<double> chances = {};
  double expected_exposed_weight = 0;  ///< These two are exact, unless `mean_margin` is set.
  double expected_newly_exposed_weight = 0;

  std::size_t samples = 0;  ///< The draws that were made. A limit can make them fewer than were asked for.
  std::vector<Quantile> quantiles = {};
  /// First the loss of nothing, with the run's status and time. Then the draw at each quantile.
  std::vector<Result> draws = {};
  std::vector<std::string> notes = {};

  /// Set where a part of the mean is drawn: for fragile roads, and for causes or supplies that are too
  /// tangled to count. The true mean is then this near, with a confidence of 95% or more.
  std::optional<double> mean_margin = std::nullopt;
  /// The weight of the points whose chances are drawn.
  double drawn_weight = 0;
};

/// Each losable range or asset fails by itself, with its chance in `odds`. The draws follow `options.seed`,
/// whatever the threads. With 0 samples there are no quantiles, and draws only if the mean needs them. Throws
/// InputError for odds outside 0 to 1, and LimitError past 10,000,000 samples.
Risk risk(const Coverage& coverage, std::span<const double> odds, std::size_t samples,
          const SolveOptions& options);

}  // namespace maxexposure

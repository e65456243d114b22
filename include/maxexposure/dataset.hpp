// A coverage, with what ties it to the user's tables. `load` in input.hpp makes one.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/data_frame.hpp"
#include "maxexposure/geometry.hpp"

namespace maxexposure {

struct Assets;
struct Districts;
struct FacilityPlaces;
struct Sources;
struct Trips;

/// What summaries, reports and plots call a thing.
struct Noun {
  std::string one;
  std::string many;
};

/// Its members belong together, so change it only through `mark_ranges` and `split_by`.
struct Dataset {
  Coverage coverage;                    ///< Without the failed ranges.
  std::optional<Layout> layout;         ///< Where each range is one shape; the points are in its system.
  std::vector<std::string> range_ids;   ///< And then those of the assets.
  std::vector<double> costs;            ///< From `cost` or a hypergraph; else empty.
  std::vector<Index> protected_ranges;  ///< Ascending. For `SolveOptions`.
  std::vector<Index> failed_ranges;     ///< Ascending, with those that depend on them.
  double failed_weight = 0;             ///< The part of the already exposed weight that they used to cover.
  std::vector<std::string> files;       ///< The paths that were read.
  std::shared_ptr<const Sources> sources;  ///< With `keep_rows`. Only the library looks inside.
  std::size_t skipped_rows = 0;            ///< With `skip_invalid`, of all files.
  std::size_t skipped_range_rows = 0;      ///< Those of them that are in the file of ranges.
  double skipped_weight = 0;  ///< Of the points that are lost with them, as far as it can be read.

  std::shared_ptr<const Districts> districts;  ///< From `split_by`.

  // For people; the wording may change.
  std::string points_source;       ///< The file and the columns that were used.
  std::string ranges_source;       ///< The same, with the shape and the unit.
  std::vector<std::string> notes;  ///< What was assumed, skipped or suspect.

  double read_seconds = 0;
  double cover_seconds = 0;

  Noun range_noun = {.one = "facility", .many = "facilities"};
  Noun weight_noun;  ///< Empty where it is not known what the weights count.

  /// From `site_xy`, or by road. Only the library looks inside.
  std::shared_ptr<const FacilityPlaces> facility_places = nullptr;

  /// With `keep_rows`: the roads, or the rows of a travel table. Only the library looks inside.
  std::shared_ptr<const Trips> trips = nullptr;
  std::string roads_source = {};  ///< As `points_source`, after their number. Empty without roads.
  double search_seconds = 0;      ///< The part of `cover_seconds` that the searches on the roads took.
  double check_seconds = 0;       ///< The part of `read_seconds` that the checks of the files' meaning took.

  /// What is known of the assets beside their ids. Only the library looks inside.
  std::shared_ptr<const Assets> assets = nullptr;
  std::string needs_source = {};   ///< As `points_source`. Empty without a need or a supply.
  std::string causes_source = {};  ///< The same, for the dependencies and the fragile roads.
  Noun supply_noun = {};           ///< Empty where it is not known what the supplies count.
};

/// The ranges with these ids. An entry that is no id is taken as a list of ids between commas.
/// Throws InputError for an unknown id, and suggests the nearest.
std::vector<Index> find_ranges(const Dataset& dataset, std::span<const std::string> ids);

/// Adds to the ranges that cannot fail, and to those that have. Throws UsageError for a range that would be
/// both, and InputError for an index out of range.
void mark_ranges(Dataset& dataset, std::span<const Index> protected_ranges,
                 std::span<const Index> failed_ranges);

/// As `Coverage::merge`, for one part or more. The result keeps no points, and so has no layout. Throws
/// InputError unless the parts have the same ranges in the same order: their ids, costs and marks, and their
/// shapes where those are kept.
Dataset merge(std::span<const Dataset* const> parts);

/// All of the dataset, in a form that later versions read too.
std::string to_bytes(const Dataset& dataset);
/// Throws InputError for bytes that are damaged, or from a later version. The checksum finds damage and not
/// forgery, so read only bytes that you trust.
Dataset from_bytes(std::string_view bytes, const std::shared_ptr<const Projector>& projector = nullptr);

// The rest need `keep_rows`, and throw UsageError without it. Rows count from 0, with any bad rows.

/// The ranges whose rows pass all these tests, such as "status=planned", ascending. Throws InputError if none
/// does, or if the rows of one range disagree.
std::vector<Index> ranges_where(const Dataset& dataset, std::span<const std::string> tests);
/// Each range's number in a column of costs. With `needed`, the other ranges may have none, and get 0.
std::vector<double> range_costs(const Dataset& dataset, const std::string& column,
                                std::span<const Index> needed = {});

/// The same for a column of chances from 0 to 1.
std::vector<double> range_odds(const Dataset& dataset, const std::string& column);

// Those three throw InputError for a doubt too, such as a value that only differs from a test's in its case.
// These add it to `notes`, and go on.
std::vector<Index> ranges_where(const Dataset& dataset, std::span<const std::string> tests,
                                std::vector<std::string>& notes);
std::vector<double> range_costs(const Dataset& dataset, const std::string& column,
                                std::span<const Index> needed, std::vector<std::string>& notes);
std::vector<double> range_odds(const Dataset& dataset, const std::string& column,
                               std::vector<std::string>& notes);

/// From now on, the summary and the JSON of each answer are also split by this column of the points; or
/// by this column of `by_areas`, if the dataset was loaded with those.
void split_by(Dataset& dataset, const std::string& column);

/// Each list has an entry for each point, or none.
struct PointRows {
  std::vector<std::size_t> rows;  ///< In the table of points; else the first in the table of pairs.
  std::vector<std::string> ids;   ///< None where a data frame's index gives them.
  std::string id_column;          ///< The one that the ids are from, if any.
  std::vector<double> weights;
  std::vector<Point> places;  ///< None where the input has none.
  std::optional<CoordinateSystem> crs;
};
/// Throws UsageError after a merge too.
PointRows point_rows(const Dataset& dataset);

/// An entry for each row in the table of ranges; else for each range, with its first row in any table of
/// pairs.
struct RangeRows {
  std::vector<std::size_t> rows;
  std::vector<Index> ranges;
  std::vector<std::string> id_columns;  ///< Those that the ids are from.
};
RangeRows range_rows(const Dataset& dataset);

/// A row of ranges as it is drawn, in the points' coordinate system.
struct Outline {
  Index range = 0;
  Point site;  ///< Where its facility stands; or, if that is not known, a point inside it.
  std::vector<std::vector<Point>>
      rings;  ///< An interval has its two ends. None for a range that is only a place.
};
std::vector<Outline> outlines(const Dataset& dataset);

}  // namespace maxexposure

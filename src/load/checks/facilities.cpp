// Several rows of one facility. Taken for several facilities, they back each other up, and the worst case
// comes out far too mild.
//
// The evidence is a key that repeats, a limit that differs within it, and shapes that nest. It is plain where
// a limit is among it, and a hint otherwise. Rows with names of their own are facilities of their own,
// however they lie.
#include <algorithm>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "load/checks/checks.hpp"
#include "load/checks/facility_rows.hpp"
#include "table/columns.hpp"
#include "table/vocabulary.hpp"
#include "text/duration.hpp"

namespace maxexposure {
namespace {

using Rows = std::vector<std::size_t>;

struct Suspect {
  bool is_plain;
  std::string evidence;
  const RowValues* key = nullptr;    // For --group-by.
  const RowValues* limit = nullptr;  // For --range-where.
};

template <class Item, class Holds>
bool is_usual(const std::vector<Item>& items, const Holds& holds) {
  return !items.empty() && 5 * std::ranges::count_if(items, holds) >= 4 * std::ssize(items);
}

bool is_lower_limit(const std::string& name) {
  return is_listed(key_of(name), "frombreak from_break isomin");
}

/// Whether the rows above the least limit are bands, which leave out what the lower ones hold.
bool are_rings(const FacilityRows& all, const RowValues& limit) {
  Rows outer;
  const double least = std::ranges::min(limit.numbers);
  for (std::size_t row = 0; row < limit.numbers.size(); ++row) {
    if (limit.numbers[row] > least) outer.push_back(row);
  }
  const bool has_start = std::ranges::any_of(all.columns, [&](const RowValues& values) {
    return is_lower_limit(all.name(values)) && values.distinct > 1;
  });
  return has_start || is_usual(outer, [&](std::size_t row) { return all.footprints[row].is_ring; });
}

/// Whether each of the others is so to the largest.
template <class Relation>
bool relate(const FacilityRows& all, const Rows& rows, const Relation& relation) {
  const std::size_t largest =
      std::ranges::max(rows, {}, [&](std::size_t row) { return all.footprints[row].area; });
  return std::ranges::all_of(rows, [&](std::size_t row) {
    return row == largest || relation(all.footprints[row], all.footprints[largest]);
  });
}

/// A column that differs within the sets, and has few values. One with the name of a limit comes first, and
/// of those the one with the greatest values, so that it is ToBreak and not FromBreak.
const RowValues* limit_within(const FacilityRows& all, const std::vector<Rows>& sets) {
  const RowValues* best = nullptr;
  const auto rank = [&](const RowValues& values) {
    return std::pair(suggests_contour(all.name(values)), std::ranges::min(values.numbers) > 0);
  };
  for (const RowValues& values : all.columns) {
    const auto differs = [&](const Rows& rows) {
      return std::ranges::any_of(rows,
                                 [&](std::size_t row) { return values.texts[row] != values.texts[rows[0]]; });
    };
    if (values.numbers.empty() || suggests_identity(all.name(values)) || !is_usual(sets, differs)) continue;
    if (!suggests_contour(all.name(values)) && 2 * values.distinct > values.texts.size()) continue;
    if (best == nullptr || rank(values) > rank(*best)) best = &values;
  }
  return best;
}

std::optional<Suspect> among_disks(const FacilityRows& all, const RowValues& key,
                                   const std::vector<Rows>& sets, Suspect suspect) {
  const auto twins = std::ranges::find_if(sets, [&](const Rows& rows) {
    return !all.are_named_apart(rows) &&
           relate(all, rows, [](const Footprint& a, const Footprint& b) { return a.has_same_centre(b); });
  });
  if (twins == sets.end()) return std::nullopt;
  suspect.evidence =
      fmt::format("{} at one place have {} in column {}", counted(twins->size(), all.table.origin.row_noun),
                  in_quotes(key.texts[twins->front()]), in_quotes(all.name(key)));
  return suspect;
}

std::string shared_by(const FacilityRows& all, const RowValues& key, const Rows& rows, bool is_stem) {
  if (is_stem) {
    return fmt::format("{} and {} differ only in a limit", in_quotes(text_at(all.table, rows[0], key.column)),
                       in_quotes(text_at(all.table, rows[1], key.column)));
  }
  return fmt::format("{} have {} in column {}", counted(rows.size(), all.table.origin.row_noun),
                     in_quotes(key.texts[rows[0]]), in_quotes(all.name(key)));
}

bool may_name_parts(const FacilityRows& all, const RowValues& key, const std::vector<Rows>& sets,
                    bool is_identity) {
  const std::string& name = all.name(key);
  // A shapefile that a GIS made often has an id of 0 throughout.
  const bool is_blank = key.distinct == 1 && !suggests_facility(name) && !key.numbers.empty();
  if (is_identity && !is_blank) return true;
  const auto are_near = [](const Footprint& a, const Footprint& b) { return a.is_near(b, 0.5); };
  return key.numbers.empty() && !suggests_category(name) && key.distinct > 2 &&
         5 * key.distinct >= key.texts.size() &&
         is_usual(sets, [&](const Rows& rows) { return relate(all, rows, are_near); });
}

/// What is seen in the rows that repeat a value.
struct Signs {
  bool share_an_id;
  bool have_named_limit;
  bool have_levels;
  bool many_nest;
};

/// Rows with one id need one more sign. Others need the two strongest.
bool are_plainly_contours(const Signs& signs) {
  if (signs.share_an_id) return signs.have_named_limit || (signs.many_nest && signs.have_levels);
  return signs.have_named_limit && signs.many_nest;
}

std::optional<Suspect> by_key(const FacilityRows& all, const RowValues& key, bool is_stem) {
  const std::vector<Rows> sets = repeats_in(key);
  // "5 min" names a contour, and not whose it is.
  if (sets.empty() || parse_duration(key.texts[sets[0][0]]) ||
      (is_stem && key.distinct == 1 && trimmed(key.texts[0]).empty()))
    return std::nullopt;
  const auto usually = [&](const auto& relation) {
    return is_usual(sets, [&](const Rows& rows) { return relate(all, rows, relation); });
  };
  const std::string& name = all.name(key);
  const bool is_identity = is_stem || suggests_identity(name);
  // Routing services give these to the contours of one place.
  const bool is_services =
      is_listed(key_of(name), "group_index facilityid facilityoid facility_id from_id location_index");
  const bool are_apart =
      !is_stem && is_usual(sets, [&](const Rows& rows) { return all.are_named_apart(rows); });
  Suspect suspect{
      .is_plain = false, .evidence = shared_by(all, key, sets[0], is_stem), .key = is_stem ? nullptr : &key};

  if (all.are_disks) return among_disks(all, key, sets, std::move(suspect));

  const bool nest = usually([](const Footprint& a, const Footprint& b) { return a.lies_within(b); });
  const bool meet = usually([](const Footprint& a, const Footprint& b) { return a.is_near(b, 0); });
  suspect.limit = nest || meet ? limit_within(all, sets) : nullptr;
  const bool has_limit = suspect.limit != nullptr && suggests_contour(all.name(*suspect.limit));
  if (!are_apart || is_services) {
    const bool have_levels = suspect.limit != nullptr || is_stem;
    suspect.is_plain = are_plainly_contours({.share_an_id = is_identity,
                                             .have_named_limit = has_limit,
                                             .have_levels = have_levels,
                                             .many_nest = nest && sets.size() > 1});
    if (suspect.is_plain || (nest && (is_identity || has_limit || sets.size() > 1))) return suspect;
  }

  // Parts lie side by side, unlike facilities on one site.
  suspect.limit = nullptr;
  if (are_apart) {
    const bool is_owner = suggests_facility(name) || key_of(name) == "name";
    const bool are_parts =
        usually([](const Footprint& a, const Footprint& b) { return a.share_in(b) < 0.6; });
    return is_owner && are_parts ? std::optional(suspect) : std::nullopt;
  }
  return may_name_parts(all, key, sets, is_identity) ? std::optional(suspect) : std::nullopt;
}

bool nests_with_next(const FacilityRows& all, std::size_t row) {
  const std::vector<Footprint>& at = all.footprints;
  return row + 1 < at.size() && (at[row].has_corners_in(at[row + 1]) || at[row + 1].has_corners_in(at[row]));
}

/// A service answers for one place after another.
bool come_in_nests(const FacilityRows& all) {
  Rows rows(all.footprints.size());
  std::iota(rows.begin(), rows.end(), std::size_t{0});
  return is_usual(rows, [&](std::size_t row) {
    return nests_with_next(all, row) || (row > 0 && nests_with_next(all, row - 1));
  });
}

/// For contours that do not say whose they are, as from Valhalla and Mapbox.
std::optional<Suspect> by_limit(const FacilityRows& all, const RowValues& limit) {
  constexpr std::size_t kSampleSize = 200;
  const std::string& name = all.name(limit);
  if (limit.numbers.empty() || limit.distinct < 2 || !suggests_contour(name) || is_lower_limit(name))
    return std::nullopt;
  const std::vector<double>& numbers = limit.numbers;
  const auto [least, most] = std::ranges::minmax(numbers);
  const bool is_services = is_listed(key_of(name), "contour tobreak isochrone isomax");
  if (!is_services && 10 * std::ranges::count(numbers, least) < 7 * std::ranges::count(numbers, most))
    return std::nullopt;
  Rows inner;
  for (std::size_t row = 0; row < numbers.size() && inner.size() < kSampleSize; ++row) {
    if (numbers[row] < most) inner.push_back(row);
  }
  const auto has_outer = [&](std::size_t row) {
    for (std::size_t other = 0; other < numbers.size(); ++other) {
      if (numbers[other] > numbers[row] && all.footprints[row].lies_within(all.footprints[other]) &&
          !all.are_named_apart(Rows{row, other}))
        return true;
    }
    return false;
  };
  if (!is_usual(inner, has_outer)) return std::nullopt;
  const bool recurs = 2 * limit.distinct <= numbers.size();
  if (!is_services && !recurs && !come_in_nests(all)) return std::nullopt;
  return Suspect{
      .is_plain = is_services || (recurs && come_in_nests(all)),
      .evidence = fmt::format("polygons with a lower {} lie within those with a higher one", in_quotes(name)),
      .limit = &limit};
}

std::optional<Suspect> find_suspect(const FacilityRows& all) {
  std::optional<Suspect> hint;
  const auto is_plain = [&](std::optional<Suspect> found) {
    if (found && (found->is_plain || !hint)) hint = std::move(found);
    return hint && hint->is_plain;
  };
  for (const RowValues& key : all.columns) {
    if (is_plain(by_key(all, key, false))) return hint;
  }
  if (all.are_disks) return hint;
  for (const RowValues& key : all.stems) {
    if (is_plain(by_key(all, key, true))) return hint;
  }
  for (const RowValues& limit : all.columns) {
    if (is_plain(by_limit(all, limit))) return hint;
  }
  if (hint || !all.stems.empty() || all.footprints.size() < 4 || !come_in_nests(all)) return hint;
  return Suspect{.is_plain = false, .evidence = "the polygons have no names, and lie one within the next"};
}

/// On request, openrouteservice adds a feature for each overlap of two contours.
void refuse_intersections(const Table& table) {
  const std::optional<Column> contours = find_column(table, "contours");
  if (!contours || !find_column(table, "group_index")) return;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (text_at(table, row, *contours).empty()) continue;
    table.fail(row, *contours,
               "it is an overlap of contours, and no facility; leave those out with --range-where contours=");
  }
}

}  // namespace

void check_facilities(const Table& table, const Ranges& ranges, bool are_ids_chosen, Notes& notes) {
  if (table.row_count() < 2) return;
  refuse_intersections(table);
  const FacilityRows all(table, ranges);
  const std::optional<Suspect> suspect = find_suspect(all);
  if (!suspect) return;
  std::string advice = suspect->key != nullptr
                           ? fmt::format("make one range of each facility with --group-by {}",
                                         in_quotes(all.name(*suspect->key)))
                           : "give --group-by a column that names the facility";
  if (const RowValues* const limit = suspect->limit) {
    const std::string name = printable(all.name(*limit));
    const std::set<double> levels(limit->numbers.begin(), limit->numbers.end());
    const double middle = *std::next(levels.begin(), std::ssize(levels) / 2);
    const bool are_bands = are_rings(all, *limit);
    if (are_bands && suspect->key == nullptr)
      advice =
          "as they are rings, add a column that names the facility and give it to --group-by, or put each "
          "facility in a file of its own and give their folder";
    advice = are_bands
                 ? fmt::format("{}, and keep the rings up to a limit with --range-where '{}<={}'", advice,
                               name, middle)
                 : fmt::format("keep one contour with --range-where '{}={}', or {}", name, middle, advice);
  } else if (suspect->is_plain) {
    advice += ", or keep one row of each with --range-where";
  }
  if (suspect->is_plain && !are_ids_chosen) {
    table.fail(fmt::format(
        "several rows are contours of one facility, as {}; {}; if each row is a facility, name its "
        "id with --range-id",
        suspect->evidence, advice));
  }
  notes.push_back(fmt::format("{}: each row counts as a facility, but {}; if those fail together, {}",
                              table.name(), suspect->evidence, advice));
}

}  // namespace maxexposure

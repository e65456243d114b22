#include "load/checks/facility_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "geometry/box.hpp"
#include "geometry/edge_index.hpp"
#include "geometry/rings.hpp"
#include "load/source/ids.hpp"
#include "table/columns.hpp"
#include "table/row.hpp"
#include "table/vocabulary.hpp"
#include "text/duration.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

Footprint around(Point centre, double radius) {
  return {.box = {centre.x - radius, centre.y - radius, centre.x + radius, centre.y + radius},
          .area = radius * radius};
}

template <class Kind>
Footprint footprint_of(const Kind& shape) {
  constexpr double kDegreeMetres = 111'000;
  if constexpr (HasParts<Kind>) {
    Box<2> box = Box<2>::empty();
    double area = 0;
    double hole = 0;
    std::span<const Point> largest;
    for (const PolygonPart& part : shape.parts) {
      for (const Point at : part.shell) box.add({.low = {at.x, at.y}, .high = {at.x, at.y}});
      area += std::abs(signed_area(part.shell));
      for (const Ring& ring : part.holes) hole = std::max(hole, std::abs(signed_area(ring)));
      if (largest.empty() || std::abs(signed_area(part.shell)) > std::abs(signed_area(largest)))
        largest = part.shell;
    }
    return {.box = {box.low[0], box.low[1], box.high[0], box.high[1]},
            .area = area,
            .shell = largest,
            .is_ring = hole > 0.1 * area};
  } else if constexpr (requires { shape.metres; }) {
    // The scale is the same for places in one band of latitude, which is all that nearness needs.
    const double across = kDegreeMetres * std::cos(std::round(shape.centre.y) * std::numbers::pi / 180);
    return around({.x = shape.centre.x * across, .y = shape.centre.y * kDegreeMetres}, shape.metres);
  } else {
    return around(shape.centre, shape.radius);
  }
}

double size_of(const Rectangle& box) { return std::max(box.xmax - box.xmin, box.ymax - box.ymin); }

RowValues values_in(Column column, std::vector<std::string> texts) {
  RowValues values{.column = column, .texts = std::move(texts)};
  values.distinct =
      are_ids(values.texts)
          ? values.texts.size()
          : std::unordered_set<std::string_view>(values.texts.begin(), values.texts.end()).size();
  for (const std::string& text : values.texts) {
    std::optional<double> number = parse_number(text, DecimalMark::point);
    if (!number) number = parse_number(text, DecimalMark::comma);
    if (!number) {
      values.numbers.clear();
      break;
    }
    values.numbers.push_back(*number);
  }
  return values;
}

/// One that a program gave each row, and that says nothing of the facility.
bool is_machine_id(const std::string& name, const RowValues& values) {
  constexpr std::size_t kLeastUuid = 32;
  const std::string& first = values.texts[0];
  return is_listed(key_of(name), "globalid uuid guid @id fill color fillcolor stroke") ||
         (first.size() >= kLeastUuid &&
          first.find_first_not_of("0123456789abcdefABCDEF-{}") == std::string::npos);
}

/// `limits` are the row's numbers in columns such as "minutes".
std::string stem_of(const std::string& text, std::span<const double> limits) {
  std::string spelt = text;
  if (const std::size_t at = spelt.rfind("dB"); at != std::string::npos) spelt[at + 1] = 'b';  // One word.
  std::vector<std::string> words = words_of(spelt);
  const auto is_unit = [](const std::string& word) {
    return find_unit(word) || find_time_unit(word) || is_listed(word, "minuten dbm db");
  };
  if (words.size() > 1 && is_listed(words.back(), "inner middle outer core extended")) words.pop_back();
  const bool is_span = text.find(" - ") != std::string::npos || text.find(" to ") != std::string::npos;
  for (std::size_t i = words.size(); i-- > 0;) {
    const std::optional<double> number = parse_plain_number(words[i]);
    if (!number) continue;
    const bool has_unit = i + 1 < words.size() && is_unit(words[i + 1]);
    const bool follows_number = i > 0 && is_number(words[i - 1]);
    const bool is_limit =
        std::ranges::any_of(limits, [&](double limit) { return limit == *number || limit == 60 * *number; });
    if (!has_unit && !is_limit && !(is_span && follows_number)) continue;
    const auto first = words.begin() + static_cast<std::ptrdiff_t>(is_span && follows_number ? i - 1 : i);
    words.erase(first, words.begin() + static_cast<std::ptrdiff_t>(i + (has_unit ? 2 : 1)));
    break;
  }
  return fmt::format("{} ", fmt::join(words, " "));
}

/// Lower for a column that is more likely to tell which rows belong together.
int rank_as_telling(const std::string& name) {
  if (suggests_facility(name)) return 0;
  if (suggests_identity(name)) return 1;
  return suggests_contour(name) ? 2 : 3;
}

}  // namespace

double Footprint::share_in(const Footprint& other) const {
  const auto share = [](double low, double high, double other_low, double other_high) {
    return std::max(0.0, std::min(high, other_high) - std::max(low, other_low)) / (high - low);
  };
  return share(box.xmin, box.xmax, other.box.xmin, other.box.xmax) *
         share(box.ymin, box.ymax, other.box.ymin, other.box.ymax);
}

bool Footprint::has_corners_in(const Footprint& other) const {
  constexpr std::size_t kSampleSize = 20;
  if (!lies_within(other)) return false;
  const PolygonPart outer{.shell = {other.shell.begin(), other.shell.end()}};
  const EdgeIndex index({&outer, 1});
  std::size_t tried = 0;
  std::size_t inside = 0;
  for (std::size_t i = 0; i + 1 < shell.size(); i += 1 + shell.size() / kSampleSize, ++tried)
    inside += index.reaches(shell[i]) ? 1 : 0;
  return 4 * inside >= 3 * tried;
}

bool Footprint::is_near(const Footprint& other, double share) const {
  const double gap = std::max({box.xmin - other.box.xmax, other.box.xmin - box.xmax,
                               box.ymin - other.box.ymax, other.box.ymin - box.ymax});
  return gap <= share * std::max(size_of(box), size_of(other.box));
}

bool Footprint::has_same_centre(const Footprint& other) const {
  const double apart = std::hypot(box.xmin + box.xmax - other.box.xmin - other.box.xmax,
                                  box.ymin + box.ymax - other.box.ymin - other.box.ymax) /
                       2;
  return apart <= 0.02 * std::min(size_of(box), size_of(other.box));
}

FacilityRows::FacilityRows(const Table& rows, const Ranges& ranges) : table(rows) {
  constexpr std::size_t kMostCandidates = 40;
  std::visit(
      [&]<class Kind>(const std::vector<Kind>& shapes) {
        are_disks = !HasParts<Kind>;
        if constexpr (HasParts<Kind> || requires(Kind shape) { shape.centre; }) {
          for (const Kind& shape : shapes) footprints.push_back(footprint_of(shape));
        }
      },
      ranges);
  std::vector<std::pair<int, Column>> ranked;
  for (Column column = 0; column < table.width() && !footprints.empty(); ++column) {
    const Field& field = table.fields[column];
    const int rank = rank_as_telling(field.name);
    // Disks can only show it by a name that repeats.
    const bool may_tell = are_disks ? rank < 2 : !fits(key_of(field.name), ColumnRole::polygon);
    if (may_tell && !field.is_feature_id) ranked.emplace_back(rank, column);
  }
  if (are_disks && std::ranges::all_of(ranked, [&](auto one) { return table.fields[one.second].is_used; }))
    return;
  std::ranges::sort(ranked);
  ranked.resize(std::min(ranked.size(), kMostCandidates));
  for (const auto& [rank, column] : ranked) columns.push_back(values_in(column, texts_of(table, column)));

  find_stems();
}

void FacilityRows::find_stems() {
  const auto repeats = [&](const RowValues& values) { return values.distinct < table.row_count(); };
  if (are_disks && std::ranges::none_of(columns, repeats)) return;
  for (const RowValues& values : columns) {
    if (repeats(values) || !values.numbers.empty() || is_machine_id(name(values), values)) continue;
    std::vector<std::string> texts;
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      std::vector<double> limits;
      for (const RowValues& other : columns) {
        if (!other.numbers.empty() && suggests_contour(name(other))) limits.push_back(other.numbers[row]);
      }
      texts.push_back(stem_of(values.texts[row], limits));
    }
    stems.push_back(values_in(values.column, std::move(texts)));
  }
}

bool FacilityRows::are_named_apart(std::span<const std::size_t> rows) const {
  const auto differ = [&](const RowValues& values) {
    return std::ranges::any_of(rows,
                               [&](std::size_t row) { return values.texts[row] != values.texts[rows[0]]; });
  };
  return !stems.empty() && std::ranges::all_of(stems, differ);
}

std::vector<std::vector<std::size_t>> repeats_in(const RowValues& values) {
  std::vector<std::vector<std::size_t>> sets;
  if (values.distinct == values.texts.size()) return sets;
  std::unordered_map<std::string_view, std::size_t> numbers;
  for (std::size_t row = 0; row < values.texts.size(); ++row) {
    if (values.texts[row].empty()) continue;
    const auto [found, is_new] = numbers.try_emplace(values.texts[row], sets.size());
    (is_new ? sets.emplace_back() : sets[found->second]).push_back(row);
  }
  std::erase_if(sets, [](const std::vector<std::size_t>& rows) { return rows.size() < 2; });
  return sets;
}

}  // namespace maxexposure

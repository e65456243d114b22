#include "load/candidates/likeness.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/core.h>

#include "dataset/trips.hpp"
#include "geometry/predicates.hpp"
#include "maxexposure/errors.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

[[noreturn]] void ask_for_radius(std::string_view cause, const CandidateSpace& space) {
  throw UsageError(
      fmt::format("--candidates-at cannot tell what a candidate covers, as {}; give --candidate-radius{}",
                  cause, space.crs ? ", as in --candidate-radius 2km" : ""));
}

/// The length that all sides have. Their ends were rounded, so it is the one of the fewest digits that fits.
double common_side(std::span<const Interval> sides, const CandidateSpace& space) {
  const auto fits = [](const Interval& side, double length) {
    const double rounding =
        4 * std::numeric_limits<double>::epsilon() * std::max(std::abs(side.xmin), std::abs(side.xmax));
    return std::abs(side.xmax - side.xmin - length) <= rounding;
  };
  const Interval& finest =
      *std::ranges::min_element(sides, {}, [](const Interval& side) { return std::abs(side.xmin); });
  for (int digits = 1; digits <= std::numeric_limits<double>::max_digits10; ++digits) {
    const std::optional<double> length =
        parse_plain_number(fmt::format("{:.{}g}", finest.xmax - finest.xmin, digits));
    if (length && std::ranges::all_of(sides, [&](const Interval& side) { return fits(side, *length); }))
      return *length;
  }
  ask_for_radius("the ranges differ in size", space);
}

/// For each kind of ranges, of which there is one or more.
struct ShapeFinder {
  const CandidateSpace& space;
  Notes& notes;

  template <class Kind>
  [[nodiscard]] CandidateShape disk(const std::vector<Kind>& shapes, double Kind::* radius) const {
    const auto [least, most] = std::ranges::minmax_element(shapes, {}, radius);
    if ((*least).*radius == (*most).*radius) return {.radius = (*least).*radius};
    ask_for_radius(fmt::format("the radii of the ranges run from {} to {}", space.text_of((*least).*radius),
                               space.text_of((*most).*radius)),
                   space);
  }

  [[nodiscard]] CandidateShape all_round(CandidateShape shape) const {
    notes.push_back(
        fmt::format("the ranges are sectors, but each made candidate covers all round, with {}; "
                    "--candidate-radius says so, or gives another",
                    shape.text(space)));
    return shape;
  }

  CandidateShape operator()(const std::vector<Disk>& all) const { return disk(all, &Disk::radius); }
  CandidateShape operator()(const std::vector<GeodesicDisk>& all) const {
    return disk(all, &GeodesicDisk::metres);
  }
  CandidateShape operator()(const std::vector<Sector>& all) const {
    return all_round(disk(all, &Sector::radius));
  }
  CandidateShape operator()(const std::vector<GeodesicSector>& all) const {
    return all_round(disk(all, &GeodesicSector::metres));
  }
  CandidateShape operator()(const std::vector<Interval>& all) const {
    return {.radius = common_side(all, space) / 2};
  }
  CandidateShape operator()(const std::vector<Rectangle>& all) const {
    if (space.is_on_earth) ask_for_radius("the ranges are rectangles in degrees", space);
    std::vector<Interval> across;
    std::vector<Interval> up;
    for (const Rectangle& box : all) {
      across.push_back({.xmin = box.xmin, .xmax = box.xmax});
      up.push_back({.xmin = box.ymin, .xmax = box.ymax});
    }
    return {.width = common_side(across, space), .height = common_side(up, space), .is_rectangle = true};
  }
  CandidateShape operator()(const auto& /*polygons*/) const {
    ask_for_radius("the ranges are polygons", space);
  }
};

template <class Make>
Ranges shapes_at(std::span<const Point> places, const Make& make) {
  std::vector<decltype(make(Point()))> shapes(places.size());
  std::ranges::transform(places, shapes.begin(), make);
  return shapes;
}

/// The lower of two middle values, so that it is one that a range has.
double usual_amount(std::vector<double> values, std::string_view name, std::string_view unit, Notes& notes) {
  std::ranges::sort(values);
  const double median = values[(values.size() - 1) / 2];
  if (values.front() == values.back()) return median;
  notes.push_back(fmt::format(
      "each made candidate has a {0} of {1}{2}, which is the median of the ranges; for another {0}, "
      "list the candidates as rows, and use --candidates",
      name, readable(median), unit));
  return median;
}

}  // namespace

double CandidateShape::longest_reach() const { return is_rectangle ? std::max(width, height) / 2 : radius; }
double CandidateShape::shortest_reach() const { return is_rectangle ? std::min(width, height) / 2 : radius; }

Ranges CandidateShape::at(std::span<const Point> places, const CandidateSpace& space) const {
  if (is_rectangle) {
    return shapes_at(places, [&](Point place) {
      const Interval across = centred_interval(place.x, width);
      const Interval up = centred_interval(place.y, height);
      return Rectangle{.xmin = across.xmin, .ymin = up.xmin, .xmax = across.xmax, .ymax = up.xmax};
    });
  }
  if (space.is_on_line)
    return shapes_at(places, [&](Point place) { return centred_interval(place.x, 2 * radius); });
  if (space.is_on_earth) return shapes_at(places, [&](Point place) { return GeodesicDisk{place, radius}; });
  return shapes_at(places, [&](Point place) { return Disk{place, radius}; });
}

std::string CandidateShape::text(const CandidateSpace& space) const {
  if (!is_rectangle) return "a radius of " + space.text_of(radius);
  return fmt::format("a size of {} by {}", space.text_of(width), space.text_of(height));
}

CandidateShape common_shape(const Ranges& shapes, const CandidateSpace& space, Notes& notes) {
  return std::visit(
      [&](const auto& all) {
        if (all.empty()) ask_for_radius("there are no ranges", space);
        return ShapeFinder{.space = space, .notes = notes}(all);
      },
      shapes);
}

CandidateAmounts usual_amounts(const Dataset& dataset, Notes& notes) {
  const std::size_t count = dataset.coverage.first_asset();
  CandidateAmounts amounts;
  if (count == 0) return amounts;
  if (const Travel* const travel = travel_of(dataset))
    amounts.delay = usual_amount(travel->ends().delays, "delay", " s", notes);
  std::vector<double> supplies(count);
  for (Index range = 0; range < count; ++range) supplies[range] = dataset.coverage.supply_of(range);
  amounts.supply = static_cast<Supply>(usual_amount(std::move(supplies), "supply", "", notes));
  if (!dataset.costs.empty()) {
    const std::span costs = std::span(dataset.costs).first(count);
    amounts.cost = usual_amount({costs.begin(), costs.end()}, "cost", "", notes);
  }
  return amounts;
}

}  // namespace maxexposure

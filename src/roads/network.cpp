#include "roads/network.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "geometry/earth.hpp"
#include "maxexposure/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace maxexposure {

void RoadNetwork::add(Road road, std::span<const Index> vertices) {
  if (corners.size() + vertices.size() > kMostRoadCorners) {
    throw LimitError(fmt::format("the roads have more than {}; cut them to the area of interest",
                                 counted(kMostRoadCorners, "corner")));
  }
  road.first = static_cast<Index>(corners.size());
  for (const Index vertex : vertices) {
    if (corners.size() == road.first || corners.back() != vertex) corners.push_back(vertex);
  }
  if (corners.size() - road.first < 2) return corners.resize(road.first);
  roads.push_back(road);
}

void RoadNetwork::reverse_one_ways() {
  for (std::size_t road = 0; road < roads.size(); ++road) {
    if (roads[road].is_one_way)
      std::reverse(corners.begin() + roads[road].first, corners.begin() + last_corner(road) + 1);
  }
}

std::size_t RoadNetwork::road_at(Index corner) const {
  return std::ranges::upper_bound(roads, corner, {}, &Road::first) - roads.begin() - 1;
}

bool RoadNetwork::has_position(double position) const {
  return position >= 0 && position < static_cast<double>(corners.size()) &&
         position <= last_corner(road_at(static_cast<Index>(position)));
}

Point RoadNetwork::place_at(double position) const {
  const auto corner = static_cast<Index>(position);
  return position == corner ? places[corners[corner]] : segment(corner).at(position - corner);
}

std::vector<Point> RoadNetwork::line_between(double from, double to) const {
  std::vector<Point> line = {place_at(from)};
  for (auto corner = static_cast<Index>(from) + 1; corner < to; ++corner)
    line.push_back(places[corners[corner]]);
  line.push_back(place_at(to));
  return line;
}

double RoadNetwork::metres(const Point& a, const Point& b) const {
  return is_on_earth ? geodesic_metres(a, b) : std::hypot(b.x - a.x, b.y - a.y);
}

double RoadNetwork::metres_between(double from, double to) const {
  double sum = 0;
  for (auto corner = static_cast<Index>(from); corner < to; ++corner) {
    const double share = std::min(to - corner, 1.0) - std::max(from - corner, 0.0);
    sum += share * metres(places[corners[corner]], places[corners[corner + 1]]);
  }
  return sum;
}

}  // namespace maxexposure

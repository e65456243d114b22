// Lemma 3 of Kumar, Sintos and Suri: any hypergraph as convex polygons.
//
// Edge i is the point (i, i^2), and a vertex is the polygon whose corners are its edges. A parabola is
// strictly convex, so a polygon with corners on it holds no other point of it. A vertex in under three edges
// takes spare corners at i = -1, -2 and -3, where there are no points. Time and memory are linear in the
// hypergraph.
#include <cstddef>
#include <vector>

#include <fmt/core.h>

#include "generate/numbered_ids.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "model/exposure.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

/// Its square is under 2^52, where containment is exact.
constexpr std::size_t kMostPolygonEdges = 60'000'000;

Point on_parabola(double x) { return {.x = x, .y = x * x}; }

}  // namespace

GeneratedInstance convex_polygons(const Coverage& hypergraph) {
  const PlainNetwork plain(hypergraph, "the construction of polygons");
  if (hypergraph.group_count() > kMostPolygonEdges)
    throw LimitError(fmt::format("polygons take at most {}", counted(kMostPolygonEdges, "edge")));
  GeneratedInstance instance;
  instance.range_ids = numbered_ids(hypergraph.range_count(), {""});
  auto& polygons = instance.layout.ranges.emplace<std::vector<Polygon>>(
      hypergraph.range_count(), Polygon{.parts = std::vector<PolygonPart>(1)});
  for (Index edge = 0; edge < hypergraph.group_count(); ++edge) {
    const Point point = on_parabola(edge);
    instance.layout.points.push_back(point);
    instance.weights.push_back(hypergraph.weight_of(edge));
    for (const Index vertex : hypergraph.ranges_of(edge)) polygons[vertex].parts[0].shell.push_back(point);
  }
  for (Polygon& polygon : polygons) {
    std::vector<Point>& ring = polygon.parts[0].shell;
    for (int spare = -1; ring.size() < 3; --spare) ring.insert(ring.begin(), on_parabola(spare));
    ring.push_back(ring.front());
  }
  return instance;
}

}  // namespace maxexposure

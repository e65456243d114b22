#include "geometry/geos_polygon.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <cmath>
#include <functional>
#include <memory>
#include <mutex>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "geometry/rings.hpp"
#include "geometry/sweep.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

template <class Object, auto Destroy>
struct Deleter {
  GEOSContextHandle_t handle = nullptr;
  void operator()(Object* object) const { Destroy(handle, object); }
};

template <class Object, auto Destroy>
using Owned = std::unique_ptr<Object, Deleter<Object, Destroy>>;
using Geometry = Owned<GEOSGeometry, GEOSGeom_destroy_r>;

/// Turns the null pointers and the codes by which GEOS fails into exceptions.
class Context {
 public:
  Context() : handle_(start()) { GEOSContext_setErrorMessageHandler_r(handle_, keep_message, this); }
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() { GEOS_finish_r(handle_); }

  /// Calls a function that returns a pointer.
  template <class Function, class... Arguments>
  auto* get(Function function, Arguments... arguments) const {
    auto* const result = function(handle_, arguments...);
    if (result == nullptr) fail();
    return result;
  }

  /// The same, where the caller owns the result.
  template <class Owner = Geometry, class Function, class... Arguments>
  Owner make(Function function, Arguments... arguments) const {
    return Owner(get(function, arguments...), {handle_});
  }

  /// Calls a predicate.
  template <class Function, class... Arguments>
  bool ask(Function function, Arguments... arguments) const {
    const char answer = function(handle_, arguments...);
    if (answer != 0 && answer != 1) fail();
    return answer == 1;
  }

  /// Calls a function that returns 0 on failure.
  template <class Function, class... Arguments>
  void run(Function function, Arguments... arguments) const {
    if (function(handle_, arguments...) == 0) fail();
  }

  [[nodiscard]] GEOSContextHandle_t handle() const { return handle_; }

 private:
  static GEOSContextHandle_t start() {
    static std::mutex mutex;  // GEOS_init_r writes to a flag that all contexts share.
    const std::scoped_lock lock(mutex);
    return GEOS_init_r();
  }

  static void keep_message(const char* message, void* context) noexcept {
    auto& kept = static_cast<Context*>(context)->message_;
    kept.at(std::string_view(message).copy(kept.data(), kept.size() - 1)) = '\0';
  }

  [[noreturn]] void fail() const { throw Error(fmt::format("GEOS failed: {}", message_.data())); }

  GEOSContextHandle_t handle_;
  mutable std::array<char, 200> message_{};
};

/// For a GEOS function that takes over its arguments.
std::vector<GEOSGeometry*> released(std::vector<Geometry>& geometries) {
  std::vector<GEOSGeometry*> pointers(geometries.size());
  std::ranges::transform(geometries, pointers.begin(), [](Geometry& one) { return one.release(); });
  return pointers;
}

Geometry make_ring(const Context& geos, std::span<const Point> ring) {
  std::vector<double> numbers;
  numbers.reserve(2 * ring.size());
  for (const Point corner : ring) numbers.insert(numbers.end(), {corner.x, corner.y});
  return geos.make(GEOSGeom_createLinearRing_r, geos.get(GEOSCoordSeq_copyFromBuffer_r, numbers.data(),
                                                         static_cast<unsigned>(ring.size()), 0, 0));
}

Geometry make_polygon(const Context& geos, std::span<const PolygonPart> parts) {
  std::vector<Geometry> pieces;
  for (const PolygonPart& part : parts) {
    std::vector<Geometry> rings;
    rings.push_back(make_ring(geos, part.shell));
    for (const auto& hole : part.holes) rings.push_back(make_ring(geos, hole));
    std::vector<GEOSGeometry*> pointers = released(rings);
    pieces.push_back(geos.make(GEOSGeom_createPolygon_r, pointers.front(), pointers.data() + 1,
                               static_cast<unsigned>(part.holes.size())));
  }
  if (pieces.size() == 1) return std::move(pieces.front());
  return geos.make(GEOSGeom_createCollection_r, GEOS_MULTIPOLYGON, released(pieces).data(),
                   static_cast<unsigned>(parts.size()));
}

std::vector<Point> corners_of(const Context& geos, const GEOSGeometry* ring) {
  const GEOSCoordSequence* const sequence = geos.get(GEOSGeom_getCoordSeq_r, ring);
  unsigned size = 0;
  geos.run(GEOSCoordSeq_getSize_r, sequence, &size);
  std::vector<Point> corners(size);
  for (unsigned i = 0; i < size; ++i)
    geos.run(GEOSCoordSeq_getXY_r, sequence, i, &corners[i].x, &corners[i].y);
  return corners;
}

void add_parts(const Context& geos, const GEOSGeometry* geometry, std::vector<PolygonPart>& parts) {
  const int type = GEOSGeomTypeId_r(geos.handle(), geometry);
  if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
    for (int i = 0; i < GEOSGetNumGeometries_r(geos.handle(), geometry); ++i) {
      add_parts(geos, geos.get(GEOSGetGeometryN_r, geometry, i), parts);
    }
  } else if (type == GEOS_POLYGON && !geos.ask(GEOSisEmpty_r, geometry)) {
    parts.push_back({.shell = corners_of(geos, geos.get(GEOSGetExteriorRing_r, geometry))});
    for (int i = 0; i < GEOSGetNumInteriorRings_r(geos.handle(), geometry); ++i) {
      parts.back().holes.push_back(corners_of(geos, geos.get(GEOSGetInteriorRingN_r, geometry, i)));
    }
  }
}

std::vector<PolygonPart> parts_of(const Context& geos, const Geometry& geometry) {
  std::vector<PolygonPart> parts;
  add_parts(geos, geometry.get(), parts);
  return parts;
}

/// All that the ring winds around.
Geometry area_within(const Context& geos, const std::vector<Point>& ring) {
  const auto rule =
      geos.make<Owned<GEOSMakeValidParams, GEOSMakeValidParams_destroy_r>>(GEOSMakeValidParams_create_r);
  geos.run(GEOSMakeValidParams_setMethod_r, rule.get(), GEOS_MAKE_VALID_STRUCTURE);
  geos.run(GEOSMakeValidParams_setKeepCollapsed_r, rule.get(), 0);
  const std::array part = {PolygonPart{.shell = ring}};
  return geos.make(GEOSMakeValidWithParams_r, make_polygon(geos, part).get(), rule.get());
}

Geometry union_of(const Context& geos, std::vector<Geometry> areas) {
  if (areas.empty()) return geos.make(GEOSGeom_createEmptyPolygon_r);
  const Geometry all = geos.make(GEOSGeom_createCollection_r, GEOS_GEOMETRYCOLLECTION, released(areas).data(),
                                 static_cast<unsigned>(areas.size()));
  return geos.make(GEOSUnaryUnion_r, all.get());
}

double size_of(const Context& geos, const Geometry& area) {
  double size = 0;
  geos.run(GEOSArea_r, area.get(), &size);
  return size;
}

Geometry repaired_part(const Context& geos, const PolygonPart& part) {
  std::vector<Geometry> rings;
  rings.push_back(area_within(geos, part.shell));
  for (const auto& hole : part.holes) rings.push_back(area_within(geos, hole));
  const auto covers = [&](const Geometry& a, const Geometry& b) {
    return geos.ask(GEOSCovers_r, a.get(), b.get());
  };
  // From the largest, so that an island comes after its lake. A "hole" around the shell is the true shell.
  const GEOSGeometry* const shell = rings[0].get();
  std::ranges::stable_sort(rings, std::greater(), [&](const Geometry& ring) { return size_of(geos, ring); });
  const auto given = std::ranges::find(rings, shell, &Geometry::get);
  const auto around =
      std::find_if(rings.begin(), given, [&](const Geometry& ring) { return covers(ring, *given); });
  std::rotate(rings.begin(), around, around + 1);

  Geometry area = geos.make(GEOSGeom_clone_r, rings[0].get());
  for (auto ring = rings.begin() + 1; ring != rings.end(); ++ring) {
    const bool repeats = ring != rings.begin() + 1 && covers(*ring, ring[-1]);
    if (repeats || size_of(geos, *ring) == 0) continue;
    const bool is_hole = size_of(geos, geos.make(GEOSIntersection_r, area.get(), ring->get())) > 0;
    area = geos.make(is_hole ? GEOSDifference_r : GEOSUnion_r, area.get(), ring->get());
  }
  return area;
}

/// GEOS's checks and overlays take quadratic time on spiky polygons, which does not matter for small ones.
bool is_large_and_valid(std::span<const PolygonPart> parts) {
  constexpr std::size_t kManyCorners = 256;
  std::size_t corners = 0;
  for_each_ring(parts, [&](std::span<const Point> ring) { corners += ring.size(); });
  return corners >= kManyCorners && is_plainly_valid(parts);
}

/// To a grid on which adding 360 is exact, so that the two sides of a seam meet.
void shift_longitudes(std::vector<Point>& ring, double shift) {
  for (Point& corner : ring) corner.x = (corner.x + 3072) - 3072 + shift;
}

constexpr std::array kTurns = {-720.0, -360.0, 0.0, 360.0, 720.0};

/// Clipping is quicker than an overlay, but promises no valid result. Gives nothing where that is in doubt.
std::vector<PolygonPart> clipped_at_antimeridian(const Context& geos, std::span<const PolygonPart> parts) {
  std::vector<PolygonPart> pieces;
  for (const double shift : kTurns) {
    std::vector<PolygonPart> shifted(parts.begin(), parts.end());
    for (PolygonPart& part : shifted) {
      shift_longitudes(part.shell, shift);
      for (std::vector<Point>& hole : part.holes) shift_longitudes(hole, shift);
    }
    if (shift == kTurns.front() && !is_large_and_valid(shifted)) return {};
    add_parts(
        geos,
        geos.make(GEOSClipByRect_r, make_polygon(geos, shifted).get(), -180.0, -360.0, 180.0, 360.0).get(),
        pieces);
  }
  if (!ring_fault(pieces, true).empty() || !is_plainly_valid(pieces)) return {};
  constexpr double kRounding = 1e-9;
  const double size = size_of(geos, make_polygon(geos, parts));
  if (std::abs(size_of(geos, make_polygon(geos, pieces)) - size) > kRounding * size) return {};
  return pieces;
}

Point place_of(const Context& geos, const GEOSGeometry* point) {
  Point at;
  geos.run(GEOSGeomGetX_r, point, &at.x);
  geos.run(GEOSGeomGetY_r, point, &at.y);
  return at;
}

}  // namespace

std::string invalidity(std::span<const PolygonPart> parts) {
  if (is_large_and_valid(parts)) return "";
  const Context geos;
  char* text = nullptr;
  GEOSGeometry* location = nullptr;
  if (geos.ask(GEOSisValidDetail_r, make_polygon(geos, parts).get(), 0, &text, &location)) return "";
  const Owned<char, GEOSFree_r> owned_text(text, {geos.handle()});
  const Geometry owned_location(location, {geos.handle()});
  std::string reason = text;
  for (char& letter : reason) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const Point at = place_of(geos, location);
  return fmt::format("{} at ({:.10g} {:.10g})", reason, at.x, at.y);
}

std::vector<PolygonPart> made_valid(std::span<const PolygonPart> parts) {
  const Context geos;
  // GEOS is given one ring at a time, as its versions disagree on a hole outside its shell.
  std::vector<Geometry> areas;
  areas.reserve(parts.size());
  for (const PolygonPart& part : parts) areas.push_back(repaired_part(geos, part));
  return parts_of(geos, union_of(geos, std::move(areas)));
}

std::vector<PolygonPart> cut_at_antimeridian(std::span<const PolygonPart> parts) {
  const Context geos;
  if (std::vector<PolygonPart> pieces = clipped_at_antimeridian(geos, parts); !pieces.empty()) return pieces;
  const Geometry world = area_within(geos, {{-180, -90}, {180, -90}, {180, 90}, {-180, 90}, {-180, -90}});
  const auto cut = [&](const std::vector<Point>& ring) {
    std::vector<Geometry> pieces;
    for (const double shift : kTurns) {
      std::vector<Point> shifted = ring;
      shift_longitudes(shifted, shift);
      const Geometry piece = geos.make(GEOSIntersection_r, area_within(geos, shifted).get(), world.get());
      if (const std::vector<PolygonPart> areas = parts_of(geos, piece); !areas.empty())
        pieces.push_back(make_polygon(geos, areas));
    }
    return union_of(geos, std::move(pieces));
  };
  std::vector<Geometry> areas;
  for (const PolygonPart& part : parts) {
    Geometry area = cut(part.shell);
    for (const auto& hole : part.holes) area = geos.make(GEOSDifference_r, area.get(), cut(hole).get());
    areas.push_back(std::move(area));
  }
  return parts_of(geos, union_of(geos, std::move(areas)));
}

Point point_inside(std::span<const PolygonPart> parts) {
  const Context geos;
  return place_of(geos, geos.make(GEOSPointOnSurface_r, make_polygon(geos, parts).get()).get());
}

}  // namespace maxexposure

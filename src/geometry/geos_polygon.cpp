#include "geometry/geos_polygon.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <mutex>
#include <string_view>
#include <vector>

#include <fmt/core.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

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
using Prepared = Owned<const GEOSPreparedGeometry, GEOSPreparedGeom_destroy_r>;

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

}  // namespace

struct GeosPolygon::State {
  std::mutex mutex;
  Context geos;
  Geometry geometry;
  Prepared prepared;  // Last, as it refers to the two above.
};

GeosPolygon::GeosPolygon(std::span<const PolygonPart> parts) : state_(std::make_unique<State>()) {
  state_->geometry = make_polygon(state_->geos, parts);
  state_->prepared = state_->geos.make<Prepared>(GEOSPrepare_r, state_->geometry.get());
}

GeosPolygon::~GeosPolygon() = default;

std::string GeosPolygon::invalidity() const {
  const std::scoped_lock lock(state_->mutex);
  const Context& geos = state_->geos;
  char* text = nullptr;
  GEOSGeometry* location = nullptr;
  if (geos.ask(GEOSisValidDetail_r, state_->geometry.get(), 0, &text, &location)) return "";
  const Owned<char, GEOSFree_r> owned_text(text, {geos.handle()});
  const Geometry owned_location(location, {geos.handle()});
  std::string reason = text;
  for (char& letter : reason) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  Point at;
  geos.run(GEOSGeomGetX_r, location, &at.x);
  geos.run(GEOSGeomGetY_r, location, &at.y);
  return fmt::format("the polygon is not valid: {} at ({:.10g} {:.10g})", reason, at.x, at.y);
}

bool GeosPolygon::holds(Point point) const {
  const std::scoped_lock lock(state_->mutex);
  const Context& geos = state_->geos;
  return geos.ask(GEOSPreparedIntersects_r, state_->prepared.get(),
                  geos.make(GEOSGeom_createPointFromXY_r, point.x, point.y).get());
}

Overlap GeosPolygon::overlap(const Box<2>& box) const {
  const auto [left, bottom] = box.low;
  const auto [right, top] = box.high;
  if (left == right || bottom == top) return Overlap::partly;  // Such a box is no valid polygon.
  const std::array<Point, 5> ring = {
      {{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}}};
  const std::scoped_lock lock(state_->mutex);
  const Context& geos = state_->geos;
  const Geometry rectangle =
      geos.make(GEOSGeom_createPolygon_r, make_ring(geos, ring).release(), nullptr, 0U);
  if (!geos.ask(GEOSPreparedIntersects_r, state_->prepared.get(), rectangle.get())) return Overlap::none;
  return geos.ask(GEOSPreparedContainsProperly_r, state_->prepared.get(), rectangle.get()) ? Overlap::wholly
                                                                                           : Overlap::partly;
}

}  // namespace maxexposure

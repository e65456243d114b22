#include "gis/datum.hpp"

#include <cmath>
#include <memory>
#include <vector>

#include <proj.h>

#include "gis/crs.hpp"
#include "gis/scope.hpp"
#include "gis/srs.hpp"

// A function of GDAL's own PROJ, for the one question that GDAL does not pass on.
#define PROJ(name) GDAL(name)

namespace maxexposure {
namespace {

/// Datums on the ellipsoid of WGS84 or GRS80 are within metres of each other, and maps of the world on a
/// sphere are meant to take no shift.
bool is_earth_centred(const Handle& system) {
  const double flattening = GDAL(OSRGetInvFlattening)(system.get(), nullptr);
  return flattening == 0 || (std::abs(GDAL(OSRGetSemiMajor)(system.get(), nullptr) - 6'378'137) < 1 &&
                             std::abs(flattening - 298.257) < 0.001);
}

bool has_same_datum(const Handle& a, const Handle& b) { return GDAL(OSRIsSameGeogCS)(a.get(), b.get()) != 0; }

/// Whether a local datum has no published shift to WGS84. PROJ then picks a way through other datums. Some
/// programs give such a name to a datum that they do not know, as it is the first with the same ellipsoid.
bool is_unlinked(const Handle& system) {
  if (is_earth_centred(system) || gdal_library().symbol("proj_create_operations") == nullptr) return false;
  const std::optional<Crs> crs = crs_of(system.get());
  if (!crs) return false;
  const std::shared_ptr<PJ_CONTEXT> owner(PROJ(proj_context_create)(), PROJ(proj_context_destroy));
  PJ_CONTEXT* const context = owner.get();
  PROJ(proj_log_level)(context, PJ_LOG_NONE);
  PROJ(proj_context_set_enable_network)(context, 0);
  const std::shared_ptr<PJ> source(PROJ(proj_create)(context, crs->definition.c_str()), PROJ(proj_destroy));
  const std::shared_ptr<PJ> target(PROJ(proj_create)(context, "EPSG:4326"), PROJ(proj_destroy));
  if (!source || !target) return false;
  const std::shared_ptr<PJ_OPERATION_FACTORY_CONTEXT> search(
      PROJ(proj_create_operation_factory_context)(context, nullptr),
      PROJ(proj_operation_factory_context_destroy));
  PROJ(proj_operation_factory_context_set_allow_use_intermediate_crs)(context, search.get(),
                                                                      PROJ_INTERMEDIATE_CRS_USE_NEVER);
  PROJ(proj_operation_factory_context_set_allow_ballpark_transformations)(context, search.get(), 0);
  PROJ(proj_operation_factory_context_set_spatial_criterion)(context, search.get(),
                                                             PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
  PROJ(proj_operation_factory_context_set_grid_availability_use)(context, search.get(),
                                                                 PROJ_GRID_AVAILABILITY_IGNORED);
  const std::shared_ptr<PJ_OBJ_LIST> ways(
      PROJ(proj_create_operations)(context, source.get(), target.get(), search.get()),
      PROJ(proj_list_destroy));
  return ways && PROJ(proj_list_get_count)(ways.get()) == 0;
}

}  // namespace

bool is_datum_guessed(const Crs& from, const Crs& to, std::span<const Point> places) {
  if (is_same(from, to)) return false;
  if (const Projector* const projector = (from.projector ? from : to).projector.get())
    return projector->guesses_datum && projector->guesses_datum(from.definition, to.definition, places);
  const GdalScope scope("");
  const Handle source = srs_of(from.definition);
  const Handle target = srs_of(to.definition);
  if (is_earth_centred(source) && is_earth_centred(target)) return false;
  if (!has_same_datum(source, target) && (is_unlinked(source) || is_unlinked(target))) return true;
  const std::unique_ptr<OGRCoordinateTransformationOptions, void (*)(OGRCoordinateTransformationOptionsH)>
      options(GDAL(OCTNewCoordinateTransformationOptions)(), GDAL(OCTDestroyCoordinateTransformationOptions));
  GDAL(OCTCoordinateTransformationOptionsSetBallparkAllowed)(options.get(), 0);
  const Handle known_way =
      own(GDAL(OCTNewCoordinateTransformationEx)(source.get(), target.get(), options.get()),
          GDAL(OCTDestroyCoordinateTransformation));
  if (!known_way) return true;
  // A shift may be known for some countries only.
  std::vector<Point> known(places.begin(), places.end());
  std::vector<Point> taken = known;
  run_through(known_way.get(), known);
  transform_between(from, to)(taken);
  // Published shifts agree within some metres, and a guess is mostly off by far more.
  constexpr double kMetres = 20;
  constexpr double kDegrees = 2e-4;  // About as far.
  const double tolerance = to.is_geographic ? kDegrees : kMetres;
  std::size_t differing = 0;
  for (std::size_t i = 0; i < known.size(); ++i) {
    const double apart = std::hypot(known[i].x - taken[i].x, known[i].y - taken[i].y);
    differing += !std::isnan(taken[i].x) && !(apart <= tolerance) ? 1 : 0;
  }
  return 2 * differing > known.size();
}

}  // namespace maxexposure

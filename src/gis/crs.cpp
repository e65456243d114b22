#include "gis/crs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <fmt/core.h>

#include "gis/scope.hpp"
#include "gis/srs.hpp"
#include "maxexposure/errors.hpp"
#include "platform/parallel.hpp"

namespace maxexposure {
namespace {

bool is_same_system(OGRSpatialReferenceH a, OGRSpatialReferenceH b) {
  const std::array<const char*, 3> options = {"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                              "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", nullptr};
  return GDAL(OSRIsSameEx)(a, b, options.data()) != 0;
}

const Projector* projector_of(const Crs& a, const Crs& b) { return (a.projector ? a : b).projector.get(); }

/// A compound system names the horizontal one first, in a URN, a URL or "EPSG:4258+7837".
std::string_view horizontal_part(std::string_view name) {
  const std::size_t second = name.find(",crs:", std::min(name.find(",crs:"), name.size()) + 1);
  return name.substr(0, std::min({second, name.find("&2="), name.find('+')}));
}

}  // namespace

void run_through(OGRCoordinateTransformationH transformation, std::span<Point> places) {
  constexpr std::size_t kStep = 4096;
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  const GdalScope scope("");  // A place without an image is the caller's to report.
  const std::size_t room = std::min(kStep, places.size());
  std::vector<double> xs(room);
  std::vector<double> ys(room);
  std::vector<int> has_image(room);
  for (std::size_t first = 0; first < places.size(); first += kStep) {
    const std::span<Point> some = places.subspan(first, std::min(kStep, places.size() - first));
    std::ranges::transform(some, xs.begin(), &Point::x);
    std::ranges::transform(some, ys.begin(), &Point::y);
    GDAL(OCTTransformEx)(transformation, static_cast<int>(some.size()), xs.data(), ys.data(), nullptr,
                         has_image.data());
    for (std::size_t i = 0; i < some.size(); ++i) {
      const bool is_valid = has_image[i] != 0 && std::isfinite(xs[i]) && std::isfinite(ys[i]);
      some[i] = is_valid ? Point{.x = xs[i], .y = ys[i]} : Point{.x = kNone, .y = kNone};
    }
  }
}

Handle srs_of(const std::string& definition) {
  Handle system = own(GDAL(OSRNewSpatialReference)(nullptr), GDAL(OSRRelease));
  if (GDAL(OSRSetFromUserInput)(system.get(), definition.c_str()) != OGRERR_NONE) return nullptr;
  GDAL(OSRSetAxisMappingStrategy)(system.get(), OAMS_TRADITIONAL_GIS_ORDER);
  return system;
}

std::optional<Crs> crs_of(OGRSpatialReferenceH system) {
  if (system == nullptr) return std::nullopt;
  const Handle flat = own(GDAL(OSRClone)(system), GDAL(OSRRelease));
  if (GDAL(OSRGetAxesCount)(system) > 2) GDAL(OSRDemoteTo2D)(flat.get(), nullptr);
  const char* const name = GDAL(OSRGetName)(flat.get());
  Crs crs{.definition = "",
          .name = printable(name == nullptr ? "unnamed" : name),
          .is_geographic = GDAL(OSRIsGeographic)(flat.get()) != 0};
  // A GeoPackage without a system has one of these names.
  if (crs.name.starts_with("Undefined") || (!crs.is_geographic && GDAL(OSRIsProjected)(flat.get()) == 0))
    return std::nullopt;
  if (crs.is_geographic && is_same_system(flat.get(), srs_of(wgs84().definition).get())) return wgs84();
  crs.counts_in_metres = !crs.is_geographic && GDAL(OSRGetLinearUnits)(flat.get(), nullptr) == 1;
  char* text = nullptr;
  const std::array<const char*, 2> options = {"FORMAT=WKT2", nullptr};
  GDAL(OSRExportToWktEx)(flat.get(), &text, options.data());
  const Handle owned_text = own(text, GDAL(VSIFree));
  if (text == nullptr) return std::nullopt;
  crs.definition = text;
  return crs;
}

Crs crs_named(const std::string& text, std::string_view origin,
              const std::shared_ptr<const Projector>& projector) {
  constexpr auto kUsualNames =
      std::to_array<std::string_view>({"epsg_4326", "4326", "wgs84", "wgs_84", "crs84", "ogc_crs84"});
  if (std::ranges::count(kUsualNames, key_of(text)) > 0) return wgs84();
  const std::string name = is_digits(text) ? "EPSG:" + text : text;
  if (!projector) {
    const GdalScope scope("");
    if (std::optional<Crs> crs = crs_of(srs_of(name).get())) return *crs;
  } else if (const std::optional<CoordinateSystem> found = projector->find(name)) {
    if (found->definition == wgs84().definition) return wgs84();
    return {.definition = found->definition,
            .name = printable(found->name),
            .is_geographic = found->is_geographic,
            .counts_in_metres = found->counts_in_metres,
            .projector = projector};
  }
  throw UsageError(fmt::format(
      "{} {} is no known system of longitude and latitude, or map projection; give one like EPSG:4326",
      origin, in_quotes(text)));
}

std::optional<Crs> stated_crs(const std::string& text, const std::string& file, Notes& notes) {
  const std::string key = key_of(horizontal_part(text));
  const std::string code = key.substr(key.find_last_not_of("0123456789") + 1);
  const auto has = [&](std::string_view part) { return key.find(part) != std::string::npos; };
  std::optional<Crs> crs;
  if (text.ends_with(']')) {
    crs = crs_in_prj(text);
  } else if (has("crs84") || is_listed(key, "wgs84 wgs_84") || (has("epsg") && code == "4326")) {
    crs = wgs84();
  } else if (!code.empty() && (has("epsg") || has("esri") || has("ogc_1_3_crs"))) {
    const GdalScope scope("");
    std::string authority = "CRS:";
    if (has("esri")) authority = "ESRI:";
    if (has("epsg")) authority = "EPSG:";
    crs = crs_of(srs_of(authority + code).get());
  }
  if (!crs) {
    notes.push_back(fmt::format("{}: its coordinate system {} is not known, so it counts as having none",
                                file, in_quotes(text)));
  }
  return crs;
}

std::optional<Crs> crs_in_prj(const std::string& text) {
  const GdalScope scope("");
  const std::unique_ptr<char*, void (*)(char**)> lines(GDAL(CSLTokenizeString2)(text.c_str(), "\r\n", 0),
                                                       GDAL(CSLDestroy));
  const Handle system = own(GDAL(OSRNewSpatialReference)(nullptr), GDAL(OSRRelease));
  std::string wkt(without_leading_space(text));
  char* start = wkt.data();
  const OGRErr outcome = text.find('[') == std::string::npos
                             ? GDAL(OSRImportFromESRI)(system.get(), lines.get())
                             : GDAL(OSRImportFromWkt)(system.get(), &start);
  return outcome == OGRERR_NONE ? crs_of(system.get()) : std::nullopt;
}

bool is_same(const Crs& a, const Crs& b) {
  if (a == b) return true;
  if (const Projector* const projector = projector_of(a, b)) {
    const std::optional<CoordinateSystem> first = projector->find(a.definition);
    const std::optional<CoordinateSystem> second = projector->find(b.definition);
    return first && second && first->definition == second->definition;
  }
  const GdalScope scope("");
  return is_same_system(srs_of(a.definition).get(), srs_of(b.definition).get());
}

Transform transform_between(const Crs& from, const Crs& to) {
  if (is_same(from, to)) return [](std::span<Point>) {};
  if (projector_of(from, to) != nullptr) {
    return [from, to](std::span<Point> places) {
      projector_of(from, to)->transform(from.definition, to.definition, places);
    };
  }
  GdalScope scope("");
  const Handle transformation =
      own(GDAL(OCTNewCoordinateTransformation)(srs_of(from.definition).get(), srs_of(to.definition).get()),
          GDAL(OCTDestroyCoordinateTransformation));
  if (!transformation)
    throw InputError(
        fmt::format("no way from {} to {} is known: {}", from.name, to.name, scope.take_failure()));
  return [transformation](std::span<Point> places) { run_through(transformation.get(), places); };
}

void transform_all(std::span<Point> places, const Crs& from, const Crs& to, unsigned threads) {
  constexpr std::size_t kLeastShare = 200'000;  // Each thread looks the way up for itself.
  if (from == to) return;
  const std::size_t count = std::min<std::size_t>(thread_count(threads), 1 + places.size() / kLeastShare);
  parallel_for(count, threads, [&](std::size_t i) {
    const std::size_t first = places.size() * i / count;
    transform_between(from, to)(places.subspan(first, places.size() * (i + 1) / count - first));
  });
}

}  // namespace maxexposure

#include "load/source/systems.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

using Basis = Claim::Basis;

std::string_view own_option(const Claim& claim) {
  return claim.side == Side::points ? "--point-crs" : "--range-crs";
}

void make_planar(std::span<Claim> claims) {
  const Claim& first = claims.front();
  const Claim& last = claims.back();
  if (first.basis == Basis::stated && last.basis == Basis::stated && first.crs && last.crs &&
      !is_same(*first.crs, *last.crs)) {
    throw UsageError(fmt::format("--crs planar would compare {} in {} with {} in {}", first.file,
                                 first.crs->name, last.file, last.crs->name));
  }
  for (Claim& claim : claims) claim.crs.reset();
}

/// It goes to the files without a system; if there are none, to those whose columns' names gave theirs.
void apply_common(const Crs& crs, std::span<Claim> claims) {
  const bool is_any_missing = std::ranges::any_of(claims, [](const Claim& claim) { return !claim.crs; });
  bool is_used = false;
  for (Claim& claim : claims) {
    if (is_any_missing ? !claim.crs : claim.basis == Basis::names) claim.crs = crs;
    is_used = is_used || (claim.crs && is_same(*claim.crs, crs));
  }
  if (is_used) return;
  throw UsageError(
      "--crs is for files that state no coordinate system, and these state another; to overrule a file, use "
      "--point-crs or --range-crs");
}

}  // namespace

Claim claim_of(const GeometryColumn& column, Side side, const InputOptions& options) {
  const Table& table = *column.table;
  Claim claim{.side = side, .file = table.name(), .places = column.name(), .basis = Basis::silent, .crs = {}};
  if (!column.wkt) {
    claim.basis = Basis::planar;
    claim.crs = table.origin.crs;
  } else if (!column.srid.empty()) {
    try {
      // Anything but a code could name a file.
      if (is_digits(column.srid)) claim.crs = crs_named(column.srid, "", options.projector);
    } catch (const UsageError&) {
      claim.crs.reset();
    }
    claim.basis = Basis::planar;
  }
  if (claim.crs) claim.basis = Basis::stated;
  return claim;
}

void settle_systems(std::span<Claim> claims, const InputOptions& options) {
  if (key_of(options.crs) == "planar") return make_planar(claims);
  for (Claim& claim : claims) {
    const std::string& own = claim.side == Side::points ? options.point_crs : options.range_crs;
    if (own.empty()) continue;
    claim.crs = crs_named(own, own_option(claim), options.projector);
    claim.basis = Basis::stated;
  }
  if (!options.crs.empty()) apply_common(crs_named(options.crs, "--crs", options.projector), claims);

  const Claim& known = claims.front().crs ? claims.front() : claims.back();
  Claim& other = claims.front().crs ? claims.back() : claims.front();
  if (!known.crs || other.crs) return;
  if (other.basis != Basis::silent || !known.crs->is_geographic) {
    throw InputError(fmt::format(
        "{}: its places ({}) have no coordinate system, and those of {} ({}) are in {}; name it with --crs, "
        "as in --crs EPSG:4326 for degrees, or compare the numbers as they are with --crs planar",
        other.file, other.places, known.file, known.places, known.crs->name));
  }
  other.crs = known.crs;
}

std::string system_text(const Claim& claim) {
  return !claim.crs || (claim.basis == Basis::names && claim.crs == wgs84()) ? "" : " in " + claim.crs->name;
}

}  // namespace maxexposure

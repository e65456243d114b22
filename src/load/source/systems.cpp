#include "load/source/systems.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "text/axis_names.hpp"

namespace maxexposure {
namespace {

using Basis = Claim::Basis;

void make_planar(std::span<Claim> claims) {
  const auto first = std::ranges::find(claims, Basis::stated, &Claim::basis);
  for (const Claim& other : claims) {
    if (other.basis != Basis::stated || !first->crs || !other.crs || is_same(*first->crs, *other.crs))
      continue;
    throw UsageError(fmt::format("--crs planar would compare {} in {} with {} in {}", first->file,
                                 first->crs->name, other.file, other.crs->name));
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

/// By its cells, or by its name, such as "lat_lon".
bool is_written_in_degrees(const GeometryColumn& column) {
  using enum WrittenPlace::Form;
  if (!column.wkt || !column.form || column.form == square) return false;
  return column.form == degrees ||
         (column.srid.empty() && is_latitude_named_first(column.table->fields[*column.wkt].name).has_value());
}

}  // namespace

Claim claim_of(const GeometryColumn& column, const Source& source, const Reader& reader) {
  const Table& table = *column.table;
  Claim claim{
      .source = &source, .file = table.name(), .places = column.name(), .basis = Basis::silent, .crs = {}};
  if (!column.wkt) {
    claim.basis = Basis::planar;
    claim.crs = table.origin.crs;
  } else if (!column.srid.empty()) {
    try {
      // Anything but a code could name a file.
      if (is_digits(column.srid)) claim.crs = crs_named(column.srid, "", reader.projector());
    } catch (const UsageError&) {
      claim.crs.reset();
    }
    claim.basis = Basis::planar;
  }
  if (claim.crs) claim.basis = Basis::stated;
  if (is_written_in_degrees(column)) {
    claim.basis = Basis::names;
    claim.crs = wgs84();
  } else if (column.form == WrittenPlace::Form::square && !claim.crs) {
    claim.basis = Basis::planar;
    claim.places += ", the ids of an INSPIRE grid, which is most often in EPSG:3035";
  }
  return claim;
}

void overrule(Claim& claim, const Reader& reader) {
  if (claim.source->crs.empty()) return;
  claim.crs = crs_named(claim.source->crs, claim.source->flag("crs"), reader.projector());
  claim.basis = Basis::stated;
}

void fail_for_no_system(const Claim& claim, const std::string& other, const Crs& crs, std::string_view flag) {
  throw InputError(fmt::format(
      "{0}: its places ({1}) have no coordinate system, and those of {2} are in {3}; name it with {4}, "
      "as in {4} EPSG:4326 for degrees, or compare the numbers as they are with {4} planar",
      claim.file, claim.places, other, crs.name, flag));
}

void settle_systems(std::span<Claim> claims, const Reader& reader) {
  const std::string& common = reader.common().crs;
  if (is_planar(common)) return make_planar(claims);
  for (Claim& claim : claims) overrule(claim, reader);
  if (!common.empty()) apply_common(crs_named(common, "--crs", reader.projector()), claims);

  for (const Claim& known : claims) {
    if (!known.crs) continue;
    const Crs crs = *known.crs;
    for (Claim& other : claims) {
      if (other.crs) continue;
      if (other.basis != Basis::silent || !crs.is_geographic)
        fail_for_no_system(other, fmt::format("{} ({})", known.file, known.places), crs, "--crs");
      other.crs = crs;
    }
  }
}

std::string system_text(const Claim& claim) {
  const bool is_plain = !claim.crs || (claim.basis == Basis::names && claim.crs == wgs84());
  return (is_plain ? "" : " in " + claim.crs->name) +
         (claim.source->swap_xy ? ", with the axes swapped" : "");
}

}  // namespace maxexposure

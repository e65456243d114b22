// What an event exposes, if the ranges sited in it fail.
#include <chrono>

#include "command.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"

namespace maxexposure::front {
namespace {

void check_hazard(const Question& question) {
  if (question.areas.empty() == question.spread.empty())
    throw UsageError("hazard needs just one of --areas and --spread");
  const bool has_area_option =
      !(question.area_id + question.area_layer + question.area_group_by + question.area_crs).empty() ||
      !question.area_where.empty();
  if (has_area_option && question.areas.empty())
    throw UsageError("the options that start with --area- need --areas");
  if (question.gap > 0 && question.spread.empty()) throw UsageError("--gap does not go with --areas");
}

Answer ask_hazard(const Question& question, const Dataset& dataset, const SolveOptions& options) {
  const auto start = std::chrono::steady_clock::now();
  const Sites sites =
      sites_of(dataset, {.xy = question.site_xy, .crs = question.site_crs, .projector = question.projector});
  if (!question.spread.empty()) {
    SolveOptions own = options;
    own.protected_ranges = spared_in(dataset);
    return hazard_spread(dataset.coverage, sites, length_among(sites, question.spread), own,
                         question.cases.value_or(1));
  }
  const Areas areas = load_areas(dataset, sites,
                                 {.path = question.areas,
                                  .id = question.area_id,
                                  .layer = question.area_layer,
                                  .where = question.area_where,
                                  .group_by = question.area_group_by,
                                  .crs = question.area_crs,
                                  .threads = options.threads,
                                  .frame = question.area_frame,
                                  .projector = question.projector});
  Cases found = hazard_areas(dataset.coverage, areas, spared_in(dataset), question.cases.value_or(SIZE_MAX));
  const std::chrono::duration<double> with_reading = std::chrono::steady_clock::now() - start;
  for (Result& each : found.cases) each.seconds = with_reading.count();
  return found;
}

}  // namespace

Command hazard_command() {
  using Q = Question;
  const auto of_areas = [](QuestionOption option) {
    option.group = "For --areas, as for the ranges";
    return option;
  };
  return {
      .name = "hazard",
      .help = "Count what a flood, a fire or a storm exposes, or find its worst place",
      .examples = R"(Examples:
  maxexposure hazard people.csv radars.csv --radius 230km --areas storms.gpkg --table storms.csv
  maxexposure hazard people.csv radars.csv --radius 230km --spread 300km --cases 3
  maxexposure hazard tracts.shp drive_times.geojson --site-xy lon,lat --areas floods.shp

A range fails if a site of it is hit. Its site is the centre of its disk, sector or rectangle.)",
      .options =
          {{"areas", &Q::areas, "FILE", "Polygons, each of which is a case", false, true},
           {"spread", &Q::spread, "LENGTH", "In place of --areas: find the worst disk of this radius", false,
            true},
           {"cases", &Q::cases, "N", "List the worst N areas (all), or N disks that share no range (1)"},
           {"site_xy", &Q::site_xy, "X,Y",
            "The columns of each range's site, for polygons, pairs and matrices"},
           {"site_crs", &Q::site_crs, "NAME", "The system of the sites, where it is not that of the ranges"},
           gap_option(),
           of_areas({"area_id", &Q::area_id, "COL", "An area's id"}),
           of_areas({"area_layer", &Q::area_layer, "NAME", "The layer, if the file has several"}),
           of_areas({"area_where", &Q::area_where, "TEST", "Keep the areas that pass; may be repeated"}),
           of_areas(
               {"area_group_by", &Q::area_group_by, "COL[,COL]", "Rows with the same values are one area"}),
           of_areas({"area_crs", &Q::area_crs, "NAME", "The system of the areas, whatever the file states"})},
      .check = check_hazard,
      .ask = ask_hazard};
}

}  // namespace maxexposure::front

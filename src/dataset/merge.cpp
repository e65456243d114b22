// Puts datasets of separate points together.
#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "dataset/records.hpp"
#include "dataset/stored/stored_sources.hpp"
#include "dataset/suspicion.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"
#include "model/exposure.hpp"

namespace maxexposure {
namespace {

/// Each part may have notes of its own, and there may be thousands of parts.
constexpr std::size_t kMostNotes = 12;
constexpr std::string_view kMoreNotes = "further notes on the parts are left out";
constexpr std::string_view kTotalNote = "in all, the parts leave out ";

void add_distinct(std::vector<std::string>& texts, std::string_view text) {
  if (std::ranges::count(texts, text) == 0) texts.emplace_back(text);
}

/// What is known of where the ranges are. Ids alone prove little, as they are often the rows' numbers.
stored::Json shapes_of(const Dataset& dataset) {
  if (const Sources* const sources = dataset.sources.get(); sources != nullptr && sources->shapes) {
    return {{"shapes", stored::pack_ranges(*sources->shapes)},
            {"groups", sources->range_of_record},
            {"system", sources->ranges.crs ? sources->ranges.crs->definition : ""}};
  }
  if (dataset.layout) return {{"shapes", stored::pack_ranges(dataset.layout->ranges)}};
  return stored::Json::object();
}

void check_same_shapes(std::span<const Dataset* const> parts) {
  stored::Json known = stored::Json::object();
  for (const Dataset* const part : parts) {
    stored::Json own = shapes_of(*part);
    if (part->facility_places) own["places"] = stored::pack_places(*part->facility_places);
    for (const auto& [key, value] : own.items()) {
      if (*known.emplace(key, value).first != value)
        throw InputError("the parts must have the same ranges, but their places, sizes or systems differ");
    }
  }
}

void merge_notes(std::span<const Dataset* const> parts, Dataset& whole) {
  // Parts may have notes in the very same words, which then stand once.
  if (parts.size() > 1 && whole.skipped_rows > 0) {
    whole.notes.push_back(fmt::format("{}{}, and so a weight of {}", kTotalNote,
                                      counted(whole.skipped_rows, "bad row"), whole.skipped_weight));
  }
  for (const Dataset* const part : parts) {
    if (weight_source(*part) != weight_source(whole))
      add_distinct(whole.notes, fmt::format("one part has {}, and another {}", weight_source(whole),
                                            weight_source(*part)));
    if (part->needs_source != whole.needs_source) {
      add_distinct(whole.notes, fmt::format("the parts differ in their needs: {} and {}",
                                            in_quotes(whole.needs_source), in_quotes(part->needs_source)));
    }
    for (const std::string& note : part->notes) {
      if (parts.size() > 1 && note.starts_with(kTotalNote)) continue;
      if (!holds_for(whole.coverage, note) || std::ranges::count(whole.notes, note) > 0) continue;
      add_distinct(whole.notes, whole.notes.size() < kMostNotes ? note : kMoreNotes);
    }
  }
}

void check_same_ranges(const Dataset& first, const Dataset& part) {
  const auto [here, there] = std::ranges::mismatch(first.range_ids, part.range_ids);
  if (here != first.range_ids.end() || there != part.range_ids.end()) {
    throw InputError(fmt::format(
        "the parts must have the same ranges in the same order, but one has {} where another has {}",
        here == first.range_ids.end() ? "no more" : in_quotes(*here),
        there == part.range_ids.end() ? "no more" : in_quotes(*there)));
  }
  if (first.costs != part.costs) throw InputError("the parts give the ranges different costs");
  if (first.protected_ranges != part.protected_ranges || first.failed_ranges != part.failed_ranges)
    throw InputError("the parts differ in which ranges are protected or have failed");
}

std::shared_ptr<const Sources> without_points(const Sources& sources) {
  Sources rest;
  rest.points.crs = sources.points.crs;
  // A table of pairs has the points in it.
  if (sources.ranges.rows.empty()) rest.ranges = sources.ranges;
  rest.shapes = sources.shapes;
  rest.range_of_record = sources.range_of_record;
  rest.centres = sources.centres;
  rest.centre_crs = sources.centre_crs;
  rest.common = sources.common;
  return std::make_shared<const Sources>(std::move(rest));
}

}  // namespace

Dataset merge(std::span<const Dataset* const> parts) {
  if (parts.empty()) throw UsageError("there is nothing to merge");
  const Dataset& first = *parts[0];
  if (Network(first.coverage).fragile_roads() != nullptr)
    throw UsageError("--fragile needs all points at once, as a merged coverage keeps no trips");
  Dataset whole;
  whole.coverage = Coverage::from_pairs(0, first.coverage.first_asset(), {});
  CoverageBuilder::copy_rules(first.coverage, whole.coverage);
  whole.range_ids = first.range_ids;
  whole.costs = first.costs;
  whole.protected_ranges = first.protected_ranges;
  whole.failed_ranges = first.failed_ranges;
  if (first.sources) whole.sources = without_points(*first.sources);
  whole.facility_places = first.facility_places;
  whole.skipped_rows = whole.skipped_range_rows = first.skipped_range_rows;
  whole.points_source = first.points_source;
  whole.ranges_source = first.ranges_source;
  whole.roads_source = first.roads_source;
  whole.range_noun = first.range_noun;
  whole.weight_noun = first.weight_noun;
  whole.assets = first.assets;
  whole.needs_source = first.needs_source;
  whole.causes_source = first.causes_source;
  whole.supply_noun = first.supply_noun;

  for (const Dataset* const part : parts) {
    check_same_ranges(first, *part);
    whole.coverage = Coverage::merge(whole.coverage, part->coverage);
    whole.failed_weight += part->failed_weight;
    for (const std::string& file : part->files) add_distinct(whole.files, file);
    whole.skipped_rows += part->skipped_rows - part->skipped_range_rows;
    whole.skipped_weight += part->skipped_weight;
    whole.read_seconds += part->read_seconds;
    whole.search_seconds += part->search_seconds;
    whole.check_seconds += part->check_seconds;
    whole.cover_seconds += part->cover_seconds;
  }
  if (parts.size() > 1) check_same_shapes(parts);
  merge_notes(parts, whole);
  return whole;
}

}  // namespace maxexposure

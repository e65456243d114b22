#include <cmath>
#include <cstdint>

#include <nlohmann/json.hpp>

#include "maxexposure/output.hpp"

namespace maxexposure {
namespace {

using Json = nlohmann::ordered_json;

/// Whole weights are written without a fraction.
Json number(double value) {
  if (value == std::floor(value) && std::abs(value) < 0x1p53) return static_cast<std::int64_t>(value);
  return value;
}

}  // namespace

std::string to_json(const Dataset& dataset, const Result& result) {
  Json removed = Json::array();
  for (const Index range : result.removed) removed.push_back(dataset.range_ids.at(range));
  Json json;
  json["algorithm"] = result.algorithm;
  json["status"] = to_string(result.status);
  json["k"] = result.k;
  json["removed"] = removed;
  json["exposed_weight"] = number(result.exposed_weight);
  json["already_exposed_weight"] = number(result.already_exposed_weight);
  json["newly_exposed_weight"] = number(result.newly_exposed_weight);
  json["total_weight"] = number(result.total_weight);
  json["exposed_points"] = result.exposed_points;
  json["upper_bound"] = result.upper_bound ? number(*result.upper_bound) : Json();
  if (result.guarantee) {
    json["guarantee"] = {{"max_removed", result.guarantee->max_removed},
                         {"min_fraction", number(result.guarantee->min_fraction)}};
  }
  json["skipped_rows"] = dataset.skipped_rows;
  json["skipped_weight"] = number(dataset.skipped_weight);
  json["seconds"] = {
      {"read", dataset.read_seconds}, {"cover", dataset.cover_seconds}, {"solve", result.seconds}};
  json["notes"] = dataset.notes;
  // A file's name in a note may not be UTF-8.
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace maxexposure

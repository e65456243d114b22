#include <cmath>
#include <cstdint>
#include <utility>

#include <nlohmann/json.hpp>

#include "maxexposure/output.hpp"
#include "answers/json_text.hpp"

namespace maxexposure {
namespace {

using Json = nlohmann::ordered_json;

/// Whole weights are written without a fraction.
Json number(double value) {
  if (value == std::floor(value) && std::abs(value) < 0x1p53) return static_cast<std::int64_t>(value);
  return value;
}

Json id_array(const Dataset& dataset, const std::vector<Index>& ranges) {
  Json ids = Json::array();
  for (const Index range : ranges) ids.push_back(dataset.range_ids.at(range));
  return ids;
}

Json object_of(const Dataset& dataset, const Result& result) {
  Json json;
  json["algorithm"] = result.algorithm;
  json["status"] = to_string(result.status);
  json["k"] = result.k;
  json["removed"] = id_array(dataset, result.removed);
  json["worth"] = Json::array();
  for (const double worth : result.worth) json["worth"].push_back(number(worth));
  json["exposed_weight"] = number(result.exposed_weight);
  json["already_exposed_weight"] = number(result.already_exposed_weight);
  json["newly_exposed_weight"] = number(result.newly_exposed_weight);
  json["total_weight"] = number(result.total_weight);
  json["exposed_points"] = result.exposed_points;
  json["upper_bound"] = result.upper_bound ? number(*result.upper_bound) : Json();
  if (result.lower_bound || result.target)
    json["lower_bound"] = result.lower_bound ? number(*result.lower_bound) : Json();
  for (const auto& [key, value] :
       {std::pair{"target", result.target}, {"budget", result.budget}, {"cost", result.cost}}) {
    if (value) json[key] = number(*value);
  }
  if (result.guarantee) {
    json["guarantee"] = {{"max_removed", result.guarantee->max_removed},
                         {"min_fraction", number(result.guarantee->min_fraction)}};
  }
  json["seconds"] = {
      {"read", dataset.read_seconds}, {"cover", dataset.cover_seconds}, {"solve", result.seconds}};
  return json;
}

/// Adds what concerns the input.
std::string text_of(const Dataset& dataset, Json json) {
  if (!dataset.protected_ranges.empty())
    json["already_protected"] = id_array(dataset, dataset.protected_ranges);
  if (!dataset.failed_ranges.empty()) {
    json["failed"] = id_array(dataset, dataset.failed_ranges);
    json["failed_weight"] = number(dataset.failed_weight);
  }
  json["skipped_rows"] = dataset.skipped_rows;
  json["skipped_weight"] = number(dataset.skipped_weight);
  json["notes"] = dataset.notes;
  return json_text(json, true) + '\n';
}

std::string json_of(const Dataset& dataset, const Result& result) {
  return text_of(dataset, object_of(dataset, result));
}

std::string json_of(const Dataset& dataset, const Curve& curve) {
  Json json = object_of(dataset, curve.steps.at(curve.steps.size() - 1));
  for (const Result& step : curve.steps) {
    json["curve"].push_back(object_of(dataset, step));
    if (step.status != Status::optimal) json["status"] = to_string(step.status);
  }
  return text_of(dataset, std::move(json));
}

std::string json_of(const Dataset& dataset, const Fortification& fortification) {
  Json steps;
  for (const Result& step : fortification.steps) {
    Json json = object_of(dataset, step);
    json["q"] = steps.size();
    json["protected"] = id_array(dataset, step.protected_ranges);
    steps.push_back(std::move(json));
  }
  Json json = steps.at(steps.size() - 1);
  json["steps"] = std::move(steps);
  return text_of(dataset, std::move(json));
}

}  // namespace

std::string to_json(const Dataset& dataset, const Answer& answer) {
  return std::visit([&](const auto& each) { return json_of(dataset, each); }, answer);
}

}  // namespace maxexposure

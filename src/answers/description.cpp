// Adds what all answers say of their input.
#include "answers/description.hpp"

#include "answers/json_text.hpp"
#include "answers/shares.hpp"
#include "answers/wording.hpp"

namespace maxexposure {

std::unique_ptr<Description> description_of(const Dataset& dataset, const Answer& answer) {
  return std::visit([&](const auto& each) { return describe(dataset, each); }, answer);
}

std::string to_summary(const Dataset& dataset, const Answer& answer) {
  const std::unique_ptr description = description_of(dataset, answer);
  return conditions(dataset) + description->summary() +
         (dataset.districts ? shares_summary(dataset, *description) : "") +
         closing(dataset, description->shown());
}

std::string to_json(const Dataset& dataset, const Answer& answer) {
  const std::unique_ptr description = description_of(dataset, answer);
  Json json = description->json();
  if (dataset.districts) json["by"] = shares_json(dataset, *description);
  if (!dataset.protected_ranges.empty())
    json["already_protected"] = id_array(dataset, dataset.protected_ranges);
  if (!dataset.failed_ranges.empty()) {
    json["failed"] = id_array(dataset, dataset.failed_ranges);
    json["failed_weight"] = json_number(dataset.failed_weight);
  }
  json["skipped_rows"] = dataset.skipped_rows;
  json["skipped_weight"] = json_number(dataset.skipped_weight);
  json["notes"] = dataset.notes;
  for (const std::string& note : description->notes()) json["notes"].push_back(note);
  return json_text(json, true) += '\n';
}

}  // namespace maxexposure

#include "answers/backup.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include <fmt/core.h>

#include "answers/conditions.hpp"
#include "answers/wording.hpp"
#include "model/exposure.hpp"

namespace maxexposure {
namespace {

bool needs_reason(const Result& worst) {
  return worst.newly_exposed_weight == 0 && worst.already_exposed_weight < worst.total_weight;
}

/// The fewest ranges over any weight that no protected range holds.
std::optional<std::size_t> fewest_losses(const PlainNetwork& network,
                                         std::span<const Index> protected_ranges) {
  const Coverage& coverage = network.coverage();
  const std::vector<char> is_protected = flags_of(coverage, protected_ranges);
  std::optional<std::size_t> fewest;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (network.can_expose(group, fewest.value_or(coverage.range_count())) &&
        !network.is_saved(group, is_protected))
      fewest = coverage.ranges_of(group).size();
  }
  return fewest;
}

/// Those that each hold nine tenths of the covered weight, if they are the exception.
std::vector<Index> blanket_ranges(const Coverage& coverage) {
  std::vector<double> held(coverage.range_count());
  for (Index group = 0; group < coverage.group_count(); ++group) {
    for (const Index range : coverage.ranges_of(group)) held[range] += coverage.weight_of(group);
  }
  std::vector<Index> blankets;
  for (Index range = 0; range < held.size(); ++range) {
    if (held[range] >= 0.9 * (coverage.total_weight() - coverage.already_exposed_weight()))
      blankets.push_back(range);
  }
  return 2 * blankets.size() < held.size() ? blankets : std::vector<Index>();
}

}  // namespace

std::string why_nothing(const Dataset& dataset, const Result& worst) {
  constexpr std::size_t kMostIds = 5;
  if (!needs_reason(worst)) return "";
  const std::optional<std::size_t> fewest =
      fewest_losses(PlainNetwork(dataset.coverage), dataset.protected_ranges);
  if (!fewest) return fmt::format("All that is covered has a protected {}.\n", dataset.range_noun.one);
  std::string text =
      capitalised(fmt::format("{}it takes the loss of {} to expose anything.\n", under_conditions(dataset),
                              counted(*fewest, dataset.range_noun)));
  const std::vector<Index> blankets = blanket_ranges(dataset.coverage);
  if (blankets.empty() || *fewest == 1) return text;
  return text + fmt::format("Nearly all that is covered is within reach of {}{}.\n",
                            blankets.size() > 1 ? "each of " : "", few_ids(dataset, blankets, kMostIds));
}

std::string and_why_nothing(const Dataset& dataset, const Result& worst) {
  std::string text = '\n' + why_nothing(dataset, worst);
  text.pop_back();
  std::ranges::replace(text, '\n', ' ');
  return text;
}

void add_fewest_losses(const Dataset& dataset, const Result& worst, Json& json) {
  if (!needs_reason(worst)) return;
  const std::optional<std::size_t> fewest =
      fewest_losses(PlainNetwork(dataset.coverage), dataset.protected_ranges);
  json["fewest_losses"] = fewest ? Json(*fewest) : Json();
}

}  // namespace maxexposure

#include "answers/backup.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <fmt/core.h>

#include "answers/conditions.hpp"
#include "answers/wording.hpp"
#include "model/exposure.hpp"

namespace maxexposure {
namespace {

bool has_reason(const Network& network, const Result& worst) {
  return worst.newly_exposed_weight == 0 && worst.already_exposed_weight < worst.total_weight &&
         !network.has_causes();
}

/// For a covered group that the protected ranges do not save. Those that supply most go first.
std::size_t losses_to_expose(const Coverage& coverage, Index group, const std::vector<char>& is_protected) {
  if (!coverage.has_needs()) return coverage.ranges_of(group).size();
  std::vector<Supply> supplies;
  std::uint64_t left = 0;
  for (const Index range : coverage.ranges_of(group)) {
    left += coverage.supply_of(range);
    if (is_protected[range] == 0) supplies.push_back(coverage.supply_of(range));
  }
  std::ranges::sort(supplies, std::greater());
  std::size_t losses = 0;
  while (left >= coverage.need_of(group)) left -= supplies[losses++];
  return losses;
}

/// The fewest losses that newly expose any weight, where ranges fail one by one.
std::optional<std::size_t> fewest_losses(const Network& network, std::span<const Index> protected_ranges) {
  const Coverage& coverage = network.coverage();
  const std::vector<char> is_protected = flags_of(coverage, protected_ranges);
  std::optional<std::size_t> fewest;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (coverage.weight_of(group) == 0 || network.is_already_exposed(group) ||
        network.is_saved(group, is_protected))
      continue;
    const std::size_t losses = losses_to_expose(coverage, group, is_protected);
    fewest = std::min(losses, fewest.value_or(losses));
  }
  return fewest;
}

/// Those that each hold nine tenths of the covered weight, if they are the exception.
std::vector<Index> blanket_ranges(const Coverage& coverage) {
  std::vector<double> held(coverage.range_count());
  for (Index group = 0; group < coverage.group_count(); ++group) {
    if (Network(coverage).is_already_exposed(group)) continue;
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
  if (!has_reason(dataset.coverage, worst)) return "";
  const std::optional<std::size_t> fewest = fewest_losses(dataset.coverage, dataset.protected_ranges);
  if (!fewest && dataset.coverage.has_needs())
    return capitalised(under_conditions(dataset) + "no number of losses would leave anything more short.\n");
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
  if (!has_reason(dataset.coverage, worst)) return;
  const std::optional<std::size_t> fewest = fewest_losses(dataset.coverage, dataset.protected_ranges);
  json["fewest_losses"] = fewest ? Json(*fewest) : Json();
}

}  // namespace maxexposure

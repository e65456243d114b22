#include "questions/siting/choice_figures.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "model/recount.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

// A mask has a bit for each of the networks that are counted at once. The lowest is that without changes.
constexpr unsigned kNetworks = 4;

/// The groups by their **pattern**: the mask of the networks that cover them, and above it that of the
/// networks in which they have backup.
struct PatternSum {
  Sum weight;
  std::size_t points = 0;
};
using PatternSums = std::array<PatternSum, 1U << (2 * kNetworks)>;

unsigned pattern_with_needs(const Coverage& coverage, Index group, std::span<const std::uint8_t> masks) {
  unsigned pattern = 0;
  for (unsigned bit = 1; bit < 1U << kNetworks; bit *= 2) {
    std::uint64_t supply = 0;
    Supply greatest = 0;
    for (const Index range : coverage.ranges_of(group)) {
      const Supply own = (masks[range] & bit) != 0 ? coverage.supply_of(range) : 0;
      supply += own;
      greatest = std::max(greatest, own);
    }
    if (supply >= coverage.need_of(group)) pattern |= bit;
    if (supply - greatest >= coverage.need_of(group)) pattern |= bit << kNetworks;
  }
  return pattern;
}

unsigned plain_pattern(const Coverage& coverage, Index group, std::span<const std::uint8_t> masks) {
  unsigned once = 0;
  unsigned twice = 0;
  for (const Index range : coverage.ranges_of(group)) {
    twice |= once & masks[range];
    once |= masks[range];
  }
  return once | twice << kNetworks;
}

PatternSums sum_patterns(const SitingRules& rules, std::span<const WeighedChoice> choices) {
  const Coverage& coverage = rules.coverage();
  std::vector<std::uint8_t> masks(coverage.range_count());
  for (unsigned network = 0; network <= choices.size(); ++network) {
    const std::vector<char> is_present =
        rules.present_after(network == 0 ? Changes{} : choices[network - 1].changes);
    for (Index range = 0; range < masks.size(); ++range)
      masks[range] |= static_cast<std::uint8_t>(is_present[range] != 0 ? 1U << network : 0U);
  }
  PatternSums sums;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    PatternSum& sum = sums.at(coverage.has_needs() ? pattern_with_needs(coverage, group, masks)
                                                   : plain_pattern(coverage, group, masks));
    sum.weight.add(coverage.weight_of(group));
    sum.points += coverage.point_count_of(group);
  }
  return sums;
}

/// Before any loss.
SiteChoice figures_in(const PatternSums& sums, unsigned network) {
  Sum uncovered;
  Sum gained;
  Sum lost;
  Sum backup;
  SiteChoice choice;
  for (unsigned pattern = 0; pattern < sums.size(); ++pattern) {
    const auto& [weight, points] = sums.at(pattern);
    if (points == 0) continue;
    const bool was_covered = (pattern & 1U) != 0;
    const bool is_covered = (pattern >> network & 1U) != 0;
    if (!is_covered) uncovered.add(weight);
    if (!is_covered) choice.result.exposed_points += points;
    if (is_covered != was_covered) (is_covered ? gained : lost).add(weight);
    if ((pattern >> (kNetworks + network) & 1U) != 0) backup.add(weight);
  }
  choice.result.exposed_weight = choice.result.already_exposed_weight = uncovered.value();
  choice.gained_weight = gained.value();
  choice.lost_weight = lost.value();
  choice.backup_weight = backup.value();
  return choice;
}

SiteChoice recounted(const SitingRules& rules, const SolveOptions& options, const WeighedChoice& weighed,
                     SiteChoice choice) {
  choice.opened = rules.opened_by(weighed.changes);
  choice.closed = rules.closed_by(weighed.changes);
  Result& result = choice.result;
  if (!weighed.loss.empty()) {
    result = evaluate_loss(rules.coverage(), {.removed = weighed.loss,
                                              .absent = rules.absent_after(weighed.changes),
                                              .protected_ranges = options.protected_ranges});
  }
  result.algorithm = "exact";
  result.k = options.k;
  result.total_weight = rules.coverage().total_weight();
  const bool is_exact = weighed.upper_bound == weighed.exposed;
  result.upper_bound = std::max(result.exposed_weight, is_exact ? 0 : weighed.upper_bound);
  return choice;
}

}  // namespace

std::vector<SiteChoice> recount_choices(Weigher& weigher, std::span<const WeighedChoice> choices) {
  constexpr Work kUnitsAfterStop = 40;
  const SitingRules& rules = weigher.rules();
  const SolveOptions& options = weigher.options();
  const Work pass = rules.coverage().group_count() + rules.coverage().range_count();
  Work late_work = 0;
  std::vector<SiteChoice> counted;
  std::span rest = choices.subspan(1);
  do {
    const std::span batch = rest.first(std::min<std::size_t>(rest.size(), kNetworks - 1));
    const PatternSums sums = sum_patterns(rules, batch);
    if (counted.empty()) counted.push_back(recounted(rules, options, choices[0], figures_in(sums, 0)));
    for (unsigned i = 0; i < batch.size(); ++i)
      counted.push_back(recounted(rules, options, batch[i], figures_in(sums, i + 1)));
    rest = rest.subspan(batch.size());
    if (!rest.empty() && weigher.clock().is_stopped()) late_work += pass;
  } while (!rest.empty() && late_work < kUnitsAfterStop * weigher.tuning().worker_work);
  return counted;
}

}  // namespace maxexposure::solver

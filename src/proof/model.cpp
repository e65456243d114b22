#include "proof/model.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "maxexposure/errors.hpp"
#include "model/precision.hpp"
#include "support/sum.hpp"
#include "support/text.hpp"

namespace maxexposure::proof {
namespace {

constexpr double kMostScale = 1e9;
// Once scaled. kDecimalTolerance then adds a tenth of a unit at most, and lets no dearer set in.
constexpr double kMostBudget = 1e11;

/// The least power of ten that makes all the values whole, but for their rounding to doubles, and leaves
/// `total` under the limit.
std::optional<double> decimal_scale(std::span<const double> values, double total, double limit) {
  // NOLINTNEXTLINE(*-float-loop-counter,*FloatLoopCounter): these powers are exact.
  for (double scale = 1; scale <= kMostScale && total * scale < limit; scale *= 10) {
    const auto is_whole = [&](double value) {
      return std::abs(value * scale - std::rint(value * scale)) <= value * scale * kDecimalError;
    };
    if (std::ranges::all_of(values, is_whole)) return scale;
  }
  return std::nullopt;
}

}  // namespace

Model::Model(const Dataset& dataset, std::size_t k, std::optional<double> budget)
    : dataset_(dataset), network_(dataset.coverage) {
  const Coverage& coverage = dataset.coverage;
  set_costs(k, budget);
  for (Index group = 0; group < coverage.group_count(); ++group) {
    const auto ranges = coverage.ranges_of(group);
    if (!network_.can_expose(group, coverage.range_count()) || !fits(ranges)) continue;
    groups_.push_back(group);
    first_rows_.push_back(first_rows_.back() + ranges.size());
  }
  set_weights();
}

void Model::set_costs(std::size_t k, std::optional<double> budget) {
  const std::size_t count = dataset_.coverage.range_count();
  costs_.assign(count, 1);
  budget_ = static_cast<std::int64_t>(budget ? std::min(*budget, static_cast<double>(count))
                                             : static_cast<double>(std::min(k, count)));
  if (!budget || dataset_.costs.empty()) return;
  std::vector<double> fitting = dataset_.costs;
  std::erase_if(fitting, [&](double cost) { return cost > *budget * (1 + kDecimalTolerance); });
  const double most = std::min(*budget, std::reduce(fitting.begin(), fitting.end()));
  const std::optional<double> scale = decimal_scale(fitting, most, kMostBudget);
  if (!scale)
    throw UsageError(
        "a model in whole numbers needs costs of at most nine decimals, and a budget of at most eleven "
        "digits with them; round the costs");
  budget_ = static_cast<std::int64_t>(most * *scale * (1 + kDecimalTolerance));
  for (std::size_t range = 0; range < count; ++range) {
    const double cost = dataset_.costs[range];
    costs_[range] = cost > *budget * (1 + kDecimalTolerance) ? budget_ + 1 : std::llrint(cost * *scale);
  }
}

void Model::set_weights() {
  constexpr double kMostRounded = 1e15;  // The largest power of ten under kWholeLimit.
  std::vector<double> weights;
  weights.reserve(groups_.size());
  for (const Index group : groups_) weights.push_back(dataset_.coverage.weight_of(group));
  const double total = std::reduce(weights.begin(), weights.end());
  const std::optional<double> scale = decimal_scale(weights, total, kWholeLimit);
  scale_ =
      scale.value_or(std::pow(10, std::min(300.0, std::floor(std::log10(kMostRounded) - std::log10(total)))));
  for (const double weight : weights) {
    // A weight of 0 would leave its group out of the objective.
    weights_.push_back(std::max<std::int64_t>(1, std::llrint(weight * scale_)));
    rounding_ += std::max(0.0, weight - static_cast<double>(weights_.back()) / scale_);
  }
}

bool Model::fits(std::span<const Index> ranges) const {
  return std::ranges::all_of(
      ranges, [&, room = budget_](Index range) mutable { return (room -= costs_[range]) >= 0; });
}

Id Model::row_of(Index group, Index range) const {
  const auto ranges = ranges_of(group);
  return first_rows_[group] + static_cast<Id>(std::ranges::lower_bound(ranges, range) - ranges.begin());
}

std::optional<Id> Model::protection_of(Index range) const {
  const std::vector<Index>& all = dataset_.protected_ranges;
  const auto found = std::ranges::lower_bound(all, range);
  if (found == all.end() || *found != range) return std::nullopt;
  return first_rows_.back() + static_cast<Id>(found - all.begin());
}

void Model::write(TextFile& file) const {
  file.put("* #variable= ", range_count() + group_count(), " #constraint= ", row_count(), "\n");
  file.put(fmt::format("* Maximum exposure. The objective is minus the newly exposed weight, times {}.\n",
                       scale_));
  file.put("* x is 1 for a removed range, and y for an exposed group of points.\n");
  for (Index range = 0; range < range_count(); ++range)
    file.put("* x", range + 1, " is ", printable(dataset_.range_ids[range]), "\n");
  file.put("min:");
  for (Index group = 0; group < group_count(); ++group) file.put(" -", weights_[group], " y", group + 1);
  file.put(" ;\n");
  for (Index range = 0; range < range_count(); ++range) file.put(-costs_[range], " x", range + 1, " ");
  file.put(">= ", -budget_, " ;\n");
  for (Index group = 0; group < group_count(); ++group) {
    for (const Index range : ranges_of(group)) file.put("1 x", range + 1, " -1 y", group + 1, " >= 0 ;\n");
  }
  for (const Index range : dataset_.protected_ranges) file.put("-1 x", range + 1, " >= 0 ;\n");
}

}  // namespace maxexposure::proof

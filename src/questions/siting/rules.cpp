#include "questions/siting/rules.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <utility>

#include "model/exposure.hpp"
#include "model/precision.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

SitingForm form_of(const SitingOptions& siting) {
  if (siting.close) return SitingForm::close;
  if (siting.move) return SitingForm::move;
  return siting.cover ? SitingForm::cover : SitingForm::add;
}

/// A target is often a share of the total, and so a little off. To cover all of it is to leave nothing.
double allowed_by(const Coverage& coverage, std::optional<double> cover) {
  if (!cover) return std::numeric_limits<double>::infinity();
  if (coverage.has_whole_weights()) {
    const double nearest = std::round(*cover);
    const bool is_whole = std::abs(*cover - nearest) <= *cover * kDecimalError;
    return coverage.total_weight() - (is_whole ? nearest : std::ceil(*cover));
  }
  const double rest = coverage.total_weight() - *cover;
  const double margin = *cover * kDecimalTolerance + coverage.total_weight() * kDecimalError;
  return std::abs(rest) <= margin ? 0 : rest + margin;
}

double about_of(const Coverage& coverage, double weight) { return weight * (1 + tolerance_of(coverage) / 2); }

/// Takes what the present ranges cost out of the budget. False if that is too much.
bool charge(Limit& limit, std::span<const Presence> presence) {
  for (Index range = 0; range < presence.size() && limit.budget >= 0; ++range) {
    if (presence[range] == Presence::present) limit.budget -= limit.costs[range];
  }
  return limit.budget >= 0;
}

}  // namespace

SitingRules::SitingRules(const Coverage& coverage, const SitingOptions& siting, const SolveOptions& options,
                         std::span<const Index> failed)
    : coverage_(coverage),
      siting_(siting),
      form_(form_of(siting)),
      has_losses_(options.k > 0),
      allowed_(allowed_by(coverage, siting.cover)) {
  assign_roles(options, failed);
  for (Index range = 0; range < roles_.size(); ++range) {
    if (is_candidate(range)) candidates_.push_back(range);
    if (roles_[range] == SiteRole::closable) closable_.push_back(range);
    is_built_.push_back(is_candidate(range) || roles_[range] == SiteRole::unbuilt ? 0 : 1);
  }
  q_ = std::min(siting.add.value_or(candidates_.size()), candidates_.size());
  if (siting.move) q_ = std::min({*siting.move, candidates_.size(), closable_.size()});
  if (siting.close) q_ = *siting.close;
  if (siting.budget) {
    std::vector<double> costs(roles_.size());
    for (const Index range : candidates_) costs[range] = siting.costs.empty() ? 1 : siting.costs[range];
    prices_.emplace(costs, *siting.budget);
  }
}

/// Each rule overrides those before it.
void SitingRules::assign_roles(const SolveOptions& options, std::span<const Index> failed) {
  roles_.assign(coverage_.range_count(), SiteRole::kept);
  const std::vector<char> is_protected = flags_of(coverage_, options.protected_ranges);
  const bool closes = form_ == SitingForm::close || form_ == SitingForm::move;
  for (Index range = 0; closes && range < coverage_.first_asset(); ++range) {
    if (is_protected[range] != 0) continue;
    roles_[range] = Network(coverage_).dependants_of(range).empty() ? SiteRole::closable : SiteRole::needed;
  }
  for (const Index range : failed) roles_[range] = SiteRole::failed;
  for (const Index range : siting_.candidates) {
    const bool can_open = form_ != SitingForm::close && roles_[range] != SiteRole::failed;
    roles_[range] = can_open ? SiteRole::candidate : SiteRole::unbuilt;
  }
}

std::vector<char> SitingRules::present_after(std::span<const Index> changes) const {
  std::vector<char> is_present = is_built_;
  for (const Index range : changes) is_present[range] = is_candidate(range) ? 1 : 0;
  return is_present;
}

std::vector<Index> SitingRules::absent_after(std::span<const Index> changes) const {
  const std::vector<char> is_present = present_after(changes);
  std::vector<Index> absent;
  for (Index range = 0; range < is_present.size(); ++range) {
    if (is_present[range] == 0) absent.push_back(range);
  }
  return absent;
}

std::vector<Index> SitingRules::opened_by(std::span<const Index> changes) const {
  std::vector<Index> opened;
  std::ranges::copy_if(changes, std::back_inserter(opened), [&](Index range) { return is_candidate(range); });
  return opened;
}

std::vector<Index> SitingRules::closed_by(std::span<const Index> changes) const {
  std::vector<Index> closed;
  std::ranges::copy_if(changes, std::back_inserter(closed),
                       [&](Index range) { return !is_candidate(range); });
  return closed;
}

double SitingRules::cost_of(std::span<const Index> changes) const {
  if (siting_.costs.empty()) return 0;
  Sum cost;
  for (const Index range : changes) cost.add(is_candidate(range) ? siting_.costs[range] : 0);
  return cost.value();
}

std::optional<Selection> SitingRules::selection(std::size_t q, const Restriction& restriction) const {
  if (closed_by(restriction.made).size() > q) return std::nullopt;
  Selection selection{
      .network = coverage_, .presence = std::vector(roles_.size(), Presence::free), .limits = {}};
  const std::vector<char> is_present = present_after(restriction.made);
  const auto fix = [&](Index range) {
    selection.presence[range] = is_present[range] != 0 ? Presence::present : Presence::absent;
  };
  for (Index range = 0; range < roles_.size(); ++range) {
    if (!can_change(range)) fix(range);
  }
  std::ranges::for_each(restriction.made, fix);
  std::ranges::for_each(restriction.barred, fix);

  const auto add_limit = [&](Cost budget, const auto& cost_of) {
    Limit& limit =
        selection.limits.emplace_back(Limit{.costs = std::vector<Cost>(roles_.size()), .budget = budget});
    for (Index range = 0; range < roles_.size(); ++range)
      limit.costs[range] = can_change(range) ? cost_of(range) : 0;
  };
  const auto most = static_cast<Cost>(q);
  const auto standing = static_cast<Cost>(closable_.size());
  const auto one_each = [](Index /*range*/) { return 1; };
  if (form_ == SitingForm::close) {
    add_limit(standing - most, one_each);
  } else if (!prices_ || q < candidates_.size()) {
    add_limit(most, [&](Index range) { return is_candidate(range) ? 1 : 0; });
  }
  if (form_ == SitingForm::move) add_limit(standing, one_each);
  if (prices_) add_limit(room_after({}), [&](Index range) { return price_of(range); });
  for (Limit& limit : selection.limits) {
    if (!charge(limit, selection.presence)) return std::nullopt;
  }
  return selection;
}

std::vector<Index> SitingRules::start_in(const Selection& selection, std::span<const Index> changes) const {
  const std::vector<char> is_present = present_after(changes);
  std::vector<Index> start;
  for (Index range = 0; range < roles_.size(); ++range) {
    if (is_present[range] != 0 && selection.presence[range] == Presence::free) start.push_back(range);
  }
  for (const Limit& limit : selection.limits) {
    Cost room = limit.budget;
    std::vector<Index> fitting;
    for (const Index range : start) {
      if (limit.costs[range] > room) continue;
      room -= limit.costs[range];
      fitting.push_back(range);
    }
    start = std::move(fitting);
  }
  return start;
}

Changes SitingRules::changes_of(const Selection& selection, std::span<const Index> selected) const {
  const std::vector<char> is_selected = flags_of(coverage_, selected);
  Changes changes;
  for (Index range = 0; range < roles_.size(); ++range) {
    const bool is_present = is_selected[range] != 0 || selection.presence[range] == Presence::present;
    if (is_present != (is_built_[range] != 0)) changes.push_back(range);
  }
  return changes;
}

double SitingRules::as_good_as(double weight) const {
  if (coverage_.has_whole_weights()) return weight;
  return weight * (1 + (has_losses_ ? 2 * pruning_tolerance_of(coverage_) : kDecimalTolerance));
}

// These two leave half of the promised tolerance to the solvers.

double SitingRules::about(double weight) const { return about_of(coverage_, weight); }

double SitingRules::better_than(double weight) const {
  if (coverage_.has_whole_weights() || weight == 0) return weight - 1;
  return std::nextafter(weight * (1 - kPromisedTolerance / 2), 0.0);
}

bool meets_target(const Coverage& coverage, double cover, const Result& result) {
  return result.upper_bound.value_or(result.total_weight) <= about_of(coverage, allowed_by(coverage, cover));
}

Changes toggled(const Changes& changes, std::span<const Index> ranges) {
  Changes result;
  result.reserve(changes.size() + ranges.size());
  std::ranges::set_symmetric_difference(changes, sorted_set(ranges), std::back_inserter(result));
  return result;
}

}  // namespace maxexposure::solver

#include "questions/siting/covering/cover_problem.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

#include "solve/core/incidence.hpp"

namespace maxexposure::solver {
namespace {

/// What a variable of the parent is in the child: `constant`, plus `factor` times one of the child's.
struct Image {
  Index variable = 0;
  std::int8_t factor = 0;
  std::int8_t constant = 0;
};

class GroupMerger {
 public:
  GroupMerger(Subproblem& child, std::size_t most_groups)
      : child_(child), slots_(std::bit_ceil(2 * most_groups + 1), kFree) {}

  /// Adds the group whose pins follow the last group's, up to `end`; or merges it with its twin.
  Index add(Index end, Units weight, Units multiplier) {
    const std::span ranges(child_.pins.data() + child_.start.back(), child_.pins.data() + end);
    std::uint64_t hash = 0;
    for (const Index range : ranges) hash = (hash + range + 1) * 0x9e3779b97f4a7c15U;
    std::size_t slot = (hash >> 32U) & (slots_.size() - 1);
    for (; slots_[slot] != kFree; slot = (slot + 1) & (slots_.size() - 1)) {
      const Index twin = slots_[slot];
      if (!std::ranges::equal(child_.ranges_of(twin), ranges)) continue;
      child_.weight[twin] += weight;
      child_.multipliers[twin] += multiplier;
      return twin;
    }
    slots_[slot] = child_.group_count();
    child_.weight.push_back(weight);
    child_.multipliers.push_back(multiplier);
    child_.start.push_back(end);
    return slots_[slot];
  }

 private:
  static constexpr Index kFree = std::numeric_limits<Index>::max();

  Subproblem& child_;
  std::vector<Index> slots_;
};

void reduce_groups(const Subproblem& parent, std::span<Image> images, Subproblem& child,
                   WorkCounter& counter) {
  GroupMerger merger(child, parent.group_count());
  child.pins.resize(parent.pins.size() + 1);
  Index* const pins = child.pins.data();
  for (Index group = 0; group < parent.group_count(); ++group) {
    counter.tick(3 * parent.ranges_of(group).size());
    const Index begin = child.start.back();
    Index end = begin;
    int selected = 0;
    for (const Index range : parent.ranges_of(group)) {
      pins[end] = images[range].variable;
      end += static_cast<Index>(images[range].factor);
      selected += images[range].constant;
    }
    Image& uncovered = images[parent.range_count() + group];
    if (selected > 0) {
      child.gained += parent.weight[group];
    } else if (end == begin) {
      uncovered = {.constant = 1};
    } else if (end == begin + 1) {
      child.own[pins[begin]] += parent.weight[group];
      uncovered = {.variable = pins[begin], .factor = -1, .constant = 1};
    } else {
      const Index twin = merger.add(end, parent.weight[group], parent.multipliers[group]);
      uncovered = {.variable = child.range_count() + twin, .factor = 1};
    }
  }
  child.pins.resize(child.start.back());
}

std::shared_ptr<CoverState> reduced_state(const CoverState& parent, std::span<const Image> images) {
  auto state = std::make_shared<CoverState>();
  state->prices = parent.prices;
  for (std::size_t range = 0; range < parent.values.size(); ++range) {
    if (images[range].factor != 0) state->values.push_back(parent.values[range]);
  }
  std::vector<std::int32_t> factors(parent.cuts.empty() ? 0 : images.size());
  for (const CoverCut& cut : parent.cuts) {
    if (cut.multiplier == 0) continue;
    CoverCut left{.least = cut.least, .multiplier = cut.multiplier};
    for (const auto [variable, factor] : cut.terms) {
      left.least -= factor * images[variable].constant;
      factors[images[variable].variable] += factor * images[variable].factor;
    }
    std::int32_t lowest = 0;
    for (const CoverCut::Term& term : cut.terms) {
      const Index variable = images[term.variable].variable;
      const std::int32_t factor = std::exchange(factors[variable], 0);
      if (factor != 0) left.terms.push_back({variable, factor});
      lowest += std::min(factor, 0);
    }
    if (left.least > lowest && !left.terms.empty()) state->cuts.push_back(std::move(left));
  }
  return state;
}

}  // namespace

CoverLimits::CoverLimits(std::span<const Limit> limits, const Subproblem& problem)
    : count(limits.size()), costs(problem.range_count()) {
  for (std::size_t limit = 0; limit < count; ++limit) {
    room[limit] = limits[limit].budget;
    for (const Index range : problem.removed)
      room[limit] = std::max<Cost>(-1, room[limit] - limits[limit].costs[range]);
    for (Index range = 0; range < problem.range_count(); ++range)
      costs[range][limit] = limits[limit].costs[problem.origin[range]];
  }
}

void reduce_cover(const Subproblem& parent, std::span<const Assignment> assignments, Subproblem& child,
                  WorkCounter& counter) {
  child = {};
  child.gained = parent.gained;
  child.removed = parent.removed;
  std::vector<Image> images(parent.range_count() + parent.group_count());
  for (Index range = 0; range < parent.range_count(); ++range) {
    if (assignments[range] == Assignment::open) {
      images[range] = {.variable = child.range_count(), .factor = 1};
      child.origin.push_back(parent.origin[range]);
      child.own.push_back(parent.own[range]);
    } else if (assignments[range] == Assignment::removed) {
      images[range] = {.constant = 1};
      child.gained += parent.own[range];
      child.removed.push_back(parent.origin[range]);
    }
  }
  reduce_groups(parent, images, child, counter);
  child.state = reduced_state(cover_state_of(parent), images);
}

void give_up_dominated(const Subproblem& problem, const CoverLimits& limits,
                       std::span<Assignment> assignments, WorkCounter& counter) {
  const auto may_be_dominated = [&](Index range) {
    return problem.own[range] == 0 && assignments[range] == Assignment::open;
  };
  const Incidence incidence(problem, counter);
  // A bit for each group, folded into one word, rules out most pairs.
  std::vector<std::uint64_t> marks(problem.range_count());
  for (Index range = 0; range < problem.range_count(); ++range) {
    for (const Index group : incidence.groups_of(range)) marks[range] |= std::uint64_t{1} << (group % 64);
  }
  for (Index range = 0; range < problem.range_count(); ++range) {
    const auto groups = incidence.groups_of(range);
    if (!may_be_dominated(range) || groups.empty()) continue;
    const auto dominates = [&](Index other) {
      return other != range && (marks[range] & ~marks[other]) == 0 &&
             assignments[other] == Assignment::open && incidence.groups_of(other).size() >= groups.size() &&
             CoverLimits::fits(limits.costs[other], limits.costs[range]) &&
             std::ranges::includes(incidence.groups_of(other), groups, std::greater());
    };
    const auto rivals = problem.ranges_of(
        std::ranges::min(groups, {}, [&](Index group) { return problem.ranges_of(group).size(); }));
    counter.tick(2 * groups.size() + 8 * rivals.size());
    if (std::ranges::any_of(rivals, dominates)) assignments[range] = Assignment::kept;
  }
}

}  // namespace maxexposure::solver

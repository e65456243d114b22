#include "solve/tolls/router.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>

#include "support/grow.hpp"

namespace maxexposure::solver {
namespace {

constexpr std::uint64_t kUnseen = ~std::uint64_t{0};
constexpr std::uint64_t kSettled = 0;

/// Ordered by the key, which is not negative.
std::uint64_t packed(float key, Index index) {
  return std::uint64_t{std::bit_cast<std::uint32_t>(key)} << 32U | index;
}
float key_in(std::uint64_t bits) { return std::bit_cast<float>(static_cast<std::uint32_t>(bits >> 32U)); }
Index index_in(std::uint64_t bits) { return static_cast<Index>(bits); }

}  // namespace

Router::Router(const Subproblem& problem, const Incidence& incidence, Units most_flow, Clock& clock)
    : Worker(clock),
      problem_(problem),
      incidence_(incidence),
      most_flow_(most_flow),
      labels_(problem.range_count(), kUnseen),
      entries_(problem.group_count()),
      open_(problem.range_count() + 1) {}

void Router::route(Index source, const FlowPrices& prices, Units toll) {
  constexpr float kMostChange = 4.F / 3;
  const float distances = grow_tree(source, prices);
  if (members_.size() <= problem_.budget) return;
  // A unit of toll is worth the source's price.
  const float cost = distances / static_cast<float>(members_.size() - problem_.budget);
  const float change = 1 / std::clamp(cost / prices.prices()[source], 1 / kMostChange, kMostChange);
  send(static_cast<Units>(static_cast<float>(toll) * change));
}

float Router::grow_tree(Index source, const FlowPrices& prices) {
  constexpr std::size_t kMostTargets = 4;  // In budgets.
  const std::size_t budget = problem_.budget;
  const float start = prices.prices()[source];
  float distances = 0;
  const auto is_full = [&](float key) {
    const std::size_t size = members_.size();
    return size >= kMostTargets * budget ||
           (2 * size > 3 * budget && (key - start) * static_cast<float>(size - budget) > distances);
  };

  ++tree_;
  members_.clear();
  labels_[source] = packed(start, 0);
  open_[0] = source;
  open_count_ = 1;
  for (bool is_done = false; open_count_ > 0 && !is_done;) {
    take_nearest();
    for (const std::uint64_t entry : nearest_) {
      const Index range = index_in(entry);
      const float key = key_in(labels_[range]);
      is_done = is_done || is_full(key);
      if (is_done) {
        labels_[range] = kUnseen;
      } else {
        distances += key - prices.prices()[range];
        settle(range, key, prices);
      }
    }
  }
  for (const Index range : std::span(open_).first(open_count_)) labels_[range] = kUnseen;
  for (const Member& member : members_) labels_[member.range] = kUnseen;
  return distances;
}

void Router::take_nearest() {
  constexpr Index kPart = 8;
  counter.tick(open_count_);
  nearest_.clear();
  for (const Index range : std::span(open_).first(open_count_))
    nearest_.push_back(packed(key_in(labels_[range]), range));
  const Index count = 1 + open_count_ / kPart;
  std::ranges::partial_sort(nearest_, nearest_.begin() + count);
  open_count_ -= count;
  std::ranges::transform(std::span(nearest_).subspan(count), open_.begin(), index_in);
  nearest_.resize(count);
}

/// No branch could foresee which groups and ranges are new, so the lists are written in any case.
void Router::settle(Index range, float key, const FlowPrices& prices) {
  const auto member = static_cast<Index>(members_.size());
  members_.push_back(
      {.range = range, .group = index_in(std::exchange(labels_[range], kSettled)), .below = 1});
  const auto groups = incidence_.groups_of(range);
  Index* const new_groups = grow_to(new_groups_, groups.size() + 1);
  Index new_count = 0;
  for (const Index group : groups) {
    new_groups[new_count] = group;
    new_count += std::exchange(entries_[group].tree, tree_) != tree_ ? 1 : 0;
  }
  std::size_t pins = 0;
  Index open_count = open_count_;
  for (const Index group : std::span(new_groups, new_count)) {
    entries_[group].member = member;
    const float distance = key - prices.rebates()[group];
    pins += problem_.ranges_of(group).size();
    for (const Index next : problem_.ranges_of(group)) {
      const Label label = labels_[next];
      open_[open_count] = next;
      open_count += label == kUnseen ? 1 : 0;
      labels_[next] = std::min(label, packed(std::max(0.F, distance + prices.prices()[next]), group));
    }
  }
  open_count_ = open_count;
  counter.tick(groups.size() / 2 + pins + 1);
}

void Router::send(Units toll) {
  const std::size_t first_step = steps_.size();
  Units path_steps = 0;
  for (std::size_t i = members_.size(); --i > 0;) {
    const Member& member = members_[i];
    Entry& entry = entries_[member.group];
    Member& before = members_[entry.member];
    if (entry.targets == 0) steps_.push_back({.range = before.range, .group = member.group, .amount = 0});
    entry.targets += member.below;
    before.below += member.below;
    path_steps += member.below;
  }
  // The targets are the members but the source, and all but k - 1 of them are outside the set.
  const auto outside = static_cast<Units>(members_.size() - problem_.budget);
  const Units amount = std::min(toll / outside, most_flow_ / path_steps);
  for (Flow::Step& step : std::span(steps_).subspan(first_step))
    step.amount = amount * std::exchange(entries_[step.group].targets, 0);
  charges_.push_back({.source = members_[0].range, .toll = amount * outside});
  counter.tick(2 * members_.size());
}

void Router::deliver(Flow& flow) {
  for (const Flow::Step& step : steps_) flow.add(step);
  for (const Charge& charge : charges_) flow.charge(charge.source, charge.toll);
  steps_.clear();
  charges_.clear();
}

}  // namespace maxexposure::solver

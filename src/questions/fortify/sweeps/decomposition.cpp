#include "questions/fortify/sweeps/decomposition.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "questions/fortify/sweeps/elimination.hpp"

namespace maxexposure::solver {
namespace {

/// The order is for all the groups. A tree that is a little too wide still takes in nearly all.
constexpr std::size_t kMostOrderWidth = Decomposition::kMostWidth + 2;

std::vector<Index> united(std::span<const Index> a, std::span<const Index> b) {
  std::vector<Index> both;
  std::ranges::set_union(a, b, std::back_inserter(both));
  return both;
}

}  // namespace

Decomposition::Decomposition(const Game& game, WorkCounter& counter)
    : coverage_(&game.groups()), leaf_of_(game.range_count()) {
  for (Index group = 0; group < coverage_->group_count(); ++group) {
    const std::size_t size = coverage_->ranges_of(group).size();
    if (size > 0 && size <= kMostWidth) left_out_.push_back(group);
  }
  const std::vector<Index> order = elimination_order(*coverage_, left_out_, kMostOrderWidth, counter);
  if (order.empty()) return;
  for (const Index range : order) {
    leaf_of_[range] = static_cast<Index>(nodes_.size());
    nodes_.push_back({.removable = game.is_candidate(range) ? 0U : 1U, .separator = {range}, .range = range});
  }

  // A subtree waits for the first of its open ranges to be eliminated, or else for the end.
  std::vector<std::vector<Subtree>> waiting(order.size() + 1);
  for (Index leaf = 0; leaf < order.size(); ++leaf) waiting[leaf].push_back({leaf, {order[leaf]}});
  for (const Index group : left_out_) {
    std::vector<Index>& open = waiting[home_of(group)].front().open;
    open = united(open, coverage_->ranges_of(group));
    counter.tick(10 * open.size());
  }
  for (Index leaf = 0; leaf < order.size(); ++leaf) {
    Subtree joined = join_all(std::move(waiting[leaf]), counter);
    std::erase(joined.open, order[leaf]);
    std::size_t next = order.size();
    for (const Index range : joined.open) next = std::min<std::size_t>(next, leaf_of_[range]);
    waiting[next].push_back(std::move(joined));
  }
  join_all(std::move(waiting.back()), counter);
  std::ranges::stable_sort(left_out_, std::greater(),
                           [&](Index group) { return coverage_->weight_of(group); });
}

/// Joins the narrowest with its closest match, again and again, so that the wide joins are few.
Decomposition::Subtree Decomposition::join_all(std::vector<Subtree> subtrees, WorkCounter& counter) {
  const auto take_least = [&](std::span<const Index> beside) {
    const auto least = std::ranges::min_element(subtrees, {}, [&](const Subtree& each) {
      return std::pair(united(each.open, beside).size(), nodes_[each.node].removable);
    });
    counter.tick(10 * subtrees.size());
    Subtree taken = std::move(*least);
    subtrees.erase(least);
    return taken;
  };
  while (subtrees.size() > 1) {
    const Subtree a = take_least({});
    const Subtree b = take_least(a.open);
    const auto parent = static_cast<Index>(nodes_.size());
    nodes_[a.node].parent = nodes_[b.node].parent = parent;
    nodes_.push_back(
        {.left = a.node, .right = b.node, .removable = nodes_[a.node].removable + nodes_[b.node].removable});
    subtrees.push_back({parent, united(a.open, b.open)});
  }
  return std::move(subtrees.front());
}

Index Decomposition::home_of(Index group) const {
  Index home = kNoNode;
  for (const Index range : coverage_->ranges_of(group)) home = std::min(home, leaf_of_[range]);
  return home;
}

bool Decomposition::is_below(Index range, Index node) const {
  Index above = leaf_of_[range];
  while (above < node) above = nodes_[above].parent;
  return above == node;
}

bool Decomposition::widen(std::size_t width, WorkCounter& counter) {
  std::vector<Index> rest;
  for (const Index group : left_out_) {
    if (!take_in(group, width, counter)) rest.push_back(group);
  }
  return std::exchange(left_out_, rest).size() > rest.size();
}

/// Each range of the group joins the separators on the path from its leaf to the group's home.
bool Decomposition::take_in(Index group, std::size_t width, WorkCounter& counter) {
  const Index home = home_of(group);
  std::vector<std::pair<Index, Index>> added;
  bool fits = true;
  for (const Index range : coverage_->ranges_of(group)) {
    for (Index a = home, b = leaf_of_[range]; a != b && fits; a = nodes_[a].parent) {
      if (b < a) std::swap(a, b);
      counter.tick(10);
      std::vector<Index>& separator = nodes_[a].separator;
      const auto place = std::ranges::lower_bound(separator, range);
      if (place != separator.end() && *place == range) continue;
      separator.insert(place, range);
      added.emplace_back(a, range);
      fits = separator.size() <= width;
    }
  }
  if (fits) {
    nodes_[home].groups.push_back(group);
  } else {
    for (const auto& [node, range] : added) std::erase(nodes_[node].separator, range);
  }
  return fits;
}

}  // namespace maxexposure::solver

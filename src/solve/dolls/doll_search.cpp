#include "solve/dolls/doll_search.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace maxexposure::solver {

DollSearch::DollSearch(const OrderedInstance& instance, SizeBounds first_bounds, Clock& clock,
                       const Rules& rules, std::size_t stack_bytes)
    : Worker(clock),
      bounds(std::move(first_bounds)),
      incumbents(instance),
      instance_(instance),
      rules_(rules),
      most_cells_(stack_bytes / sizeof(Octet) / instance.sizes.ranges_in(instance.sizes.capacity)),
      untouched_(instance, counter),
      gains_(instance, counter),
      editor_(instance),
      descent_(instance.sizes),
      frames_(instance.sizes.ranges_in(instance.sizes.capacity)),
      is_marked_(instance.problem.range_count()) {}

void DollSearch::start(const DollTask& task) {
  untouched_.reopen(std::min(anchor_, task.anchor));
  anchor_ = task.anchor;
  while (untouched_.decided_count() < anchor_) untouched_.decide(instance_.order[untouched_.decided_count()]);
  for (const Index range : task.decided) untouched_.decide(range);
  bottom_ = 0;
  depth_ = 1;
  DollNode& node = frames_[0].node;
  node = task.node;
  if (!task.decided.empty()) return;
  node.sizes.resize(instance_.sizes.capacity);
  std::iota(node.sizes.begin(), node.sizes.end(), 1);
  remove(instance_.order[anchor_], node);
}

void DollSearch::step() {
  Frame& frame = frames_[depth_ - 1];
  auto& [frontier, sizes] = frame.node;
  counter.count_node();
  counter.tick(20 + frontier.cells.size() * (1 + frontier.plane_count()) / 2 +
               sizes.size() * frontier.removed.size() / 4);
  drop_by_removed(sizes, frontier, bounds, instance_, rules_);
  if (sizes.empty() || frontier.group_count == 0 || has_swap(frontier)) return pop();
  const FrontierProfits& profits = descent_.pass(frontier, untouched_, sizes.back() - frontier.size);
  counter.tick(8 * profits.count + profits.count * profits.count / 16);
  drop_by_profits(sizes, frontier, profits, bounds, instance_, rules_);
  if (sizes.empty()) return pop();

  const Index range = choose(frontier, profits);
  if (frontier.size + instance_.sizes.sizes[range] <= sizes.back()) {
    if (rules_.hole_swaps && gains_.has_swap(range, frontier)) return remove(range, frame.node);
    DollNode& child = frames_[depth_++].node;
    child = frame.node;
    remove(range, child);
  } else {
    untouched_.decide(range);
  }
  frame.decided = untouched_.decided_count();
  editor_.keep(frontier, range, instance_.sizes.ranges_in(sizes.back() - frontier.size));
}

/// The ranges before the anchor do not count: the size bounds are not proved yet for sets that have them.
bool DollSearch::has_swap(const Frontier& frontier) {
  if (!rules_.hole_swaps) return false;
  gains_.follow(frontier);
  const Units least = std::ranges::min(frontier.removed, {}, &Frontier::Removed::worth).worth;
  for (std::size_t turn = anchor_ + 1; turn < untouched_.decided_count(); ++turn) {
    const Index range = untouched_.decided(turn);
    if (gains_.of(range) + instance_.problem.own[range] > least && gains_.has_swap(range, frontier))
      return true;
  }
  return false;
}

/// Mostly the range that opens the least new ground. Keeping it then costs the hole much, and removing it
/// adds little to the frontier.
Index DollSearch::choose(const Frontier& frontier, const FrontierProfits& profits) const {
  constexpr float kProfitPart = 0.1F;
  constexpr float kUntouchedProfitPart = 2;
  constexpr float kProportionPart = 0.18F / FrontierDescent::kDoubling;
  const float per_proportion = kProportionPart * static_cast<float>(instance_.top_profit);
  Index best = 0;
  float best_score = std::numeric_limits<float>::lowest();
  for (Index i = 0; i < profits.count; ++i) {
    const float score = kProfitPart * static_cast<float>(profits.profits[i]) -
                        static_cast<float>(profits.untouched_weights[i]) -
                        kUntouchedProfitPart * static_cast<float>(profits.untouched_profits[i]) -
                        per_proportion * static_cast<float>(frontier.proportions[profits.slots[i]]);
    best = score > best_score ? i : best;
    best_score = std::max(best_score, score);
  }
  return frontier.ranges[profits.slots[best]];
}

void DollSearch::remove(Index range, DollNode& node) {
  const RangeSizes& all = instance_.sizes;
  editor_.remove(node.frontier, range, untouched_.decide(range),
                 all.ranges_in(node.sizes.back() - node.frontier.size - all.sizes[range]));
  note(node.frontier);
  node.sizes.erase(node.sizes.begin(), std::ranges::lower_bound(node.sizes, node.frontier.size + all.least));
  has_given_up |= node.frontier.cells.size() > most_cells_;
}

void DollSearch::note(const Frontier& frontier) {
  const std::size_t size = frontier.size;
  const bool is_wanted = frontier.gained >= bounds.wanted(size);
  if (!is_wanted && frontier.gained <= incumbents.value(size)) return;
  hole_.clear();
  for (const Frontier::Removed& removed : frontier.removed) hole_.push_back(removed.range);
  incumbents.offer(size, frontier.gained, hole_);
  if (!is_wanted) return;
  if (size == bounds.budget()) {
    if (truly_fits(instance_.problem, hole_)) bounds.aim_above(frontier.gained);
    return;
  }
  bounds.raise(size, frontier.gained);
  for (const Index range : hole_) {
    if (std::exchange(is_marked_[range], 1) == 0) marked.push_back(range);
  }
}

void DollSearch::pop() {
  if (--depth_ > bottom_) untouched_.reopen(frames_[depth_ - 1].decided);
}

DollTask DollSearch::donate() {
  const Frame& frame = frames_[bottom_++];
  DollTask task{.anchor = anchor_, .node = frame.node};
  for (std::size_t i = anchor_; i < frame.decided; ++i) task.decided.push_back(untouched_.decided(i));
  return task;
}

void DollSearch::clear_marks() {
  for (; !marked.empty(); marked.pop_back()) is_marked_[marked.back()] = 0;
}

}  // namespace maxexposure::solver

#include "solve/dolls/doll_search.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace maxexposure {
namespace {

/// How many more ranges the node's largest size leaves room for.
Index budget_of(const DollNode& node) {
  return static_cast<Index>(node.sizes.back() - node.rim.removed.size());
}

}  // namespace

DollSearch::DollSearch(const Terrain& terrain, Ceiling first_ceiling, Clock& clock, const Rules& rules,
                       std::size_t stack_bytes)
    : Lane(clock),
      ceiling(std::move(first_ceiling)),
      ladder(terrain.problem.budget),
      terrain_(terrain),
      rules_(rules),
      most_cells_(stack_bytes / sizeof(Octet) / terrain.problem.budget),
      untouched_(terrain, watch),
      editor_(terrain),
      frames_(terrain.problem.budget),
      is_marked_(terrain.problem.range_count()) {}

void DollSearch::start(const DollTask& task) {
  untouched_.reopen(std::min(anchor_, task.anchor));
  anchor_ = task.anchor;
  while (untouched_.decided_count() < anchor_) untouched_.decide(terrain_.order[untouched_.decided_count()]);
  for (const Index range : task.decided) untouched_.decide(range);
  bottom_ = 0;
  depth_ = 1;
  DollNode& node = frames_[0].node;
  node = task.node;
  if (!task.decided.empty()) return;
  node.sizes.resize(terrain_.problem.budget);
  std::iota(node.sizes.begin(), node.sizes.end(), 1);
  remove(terrain_.order[anchor_], node);
}

void DollSearch::step() {
  Frame& frame = frames_[depth_ - 1];
  auto& [rim, sizes] = frame.node;
  watch.tick(20 + rim.cells.size() * (1 + rim.plane_count()) / 2 + sizes.size() * rim.removed.size() / 4);
  drop_by_removed(sizes, rim, ceiling, rules_);
  if (sizes.empty() || rim.group_count == 0) return pop();
  const RimLoads& loads = leveller_.pass(rim, untouched_);
  watch.tick(8 * loads.count + loads.count * loads.count / 16);
  drop_by_loads(sizes, rim, loads, ceiling, terrain_, rules_);
  if (sizes.empty()) return pop();

  const Index range = choose(rim, loads);
  DollNode& child = frames_[depth_++].node;
  child = frame.node;
  remove(range, child);
  frame.decided = untouched_.decided_count();
  editor_.keep(rim, range, budget_of(frame.node));
}

/// Mostly the range that opens the least new ground. Keeping it then costs the hole much, and removing it
/// adds little to the rim.
Index DollSearch::choose(const Rim& rim, const RimLoads& loads) const {
  constexpr float kLoadPart = 0.2F;
  constexpr float kPullPart = 0.18F / RimLeveller::kDoubling;
  const float per_pull = kPullPart * static_cast<float>(terrain_.top_load);
  Index best = 0;
  float best_score = std::numeric_limits<float>::lowest();
  for (Index i = 0; i < loads.count; ++i) {
    const float score = kLoadPart * static_cast<float>(loads.loads[i]) -
                        static_cast<float>(loads.untouched_weights[i]) -
                        per_pull * static_cast<float>(rim.pulls[loads.slots[i]]);
    best = score > best_score ? i : best;
    best_score = std::max(best_score, score);
  }
  return rim.ranges[loads.slots[best]];
}

void DollSearch::remove(Index range, DollNode& node) {
  editor_.remove(node.rim, range, untouched_.decide(range), budget_of(node) - 1);
  note(node.rim);
  if (node.sizes.front() == node.rim.removed.size()) node.sizes.erase(node.sizes.begin());
  has_given_up |= node.rim.cells.size() > most_cells_;
}

void DollSearch::note(const Rim& rim) {
  const std::size_t size = rim.removed.size();
  const bool is_wanted = rim.gained >= ceiling.wanted(size);
  if (!is_wanted && rim.gained <= ladder.value(size)) return;
  hole_.clear();
  for (const Rim::Removed& removed : rim.removed) hole_.push_back(removed.range);
  ladder.offer(rim.gained, hole_);
  if (!is_wanted) return;
  if (size == ceiling.budget()) return ceiling.aim_above(rim.gained);
  ceiling.raise(size, rim.gained);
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

}  // namespace maxexposure

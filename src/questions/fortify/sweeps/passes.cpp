#include "questions/fortify/sweeps/passes.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure::solver {

MessagePasses::MessagePasses(const Game& game, Cost budget, Decomposition tree, std::vector<char> may_choose,
                             std::size_t most_bytes, WorkCounter& counter)
    : game_(game),
      budget_(budget),
      tree_(std::move(tree)),
      may_choose_(std::move(may_choose)),
      most_bytes_(most_bytes),
      counter_(counter),
      ups_(tree_.nodes().size()),
      downs_(ups_.size()) {
  for (Index node = 0; node < downs_.size(); ++node) {
    const Task down{.node = node, .is_up = false};
    if (!tree_.nodes()[node].is_leaf()) store(down, blank_message(empty_message(down).columns));
  }
}

MessagePasses::Event MessagePasses::advance(double cutoff) {
  constexpr Cost kCostSteps = 50;  // With costs, profiles are merged within so many parts of the budget.
  if (tasks_.empty()) {
    if (!refine()) return Event::finished;
    return make_leaves() ? Event::none : Event::out_of_memory;
  }
  const Task task = tasks_.back();
  if (!join_) start(task);
  if (join_->is_done()) {
    finish(task);
    return task.node + 1 == ups_.size() ? Event::reached_root : Event::none;
  }
  const JoinLimits limits{.budget = budget_,
                          .cutoff = cutoff,
                          .merging = merging_,
                          .cost_step = 1 + (game_.has_costs() ? budget_ / kCostSteps : 0),
                          .bytes = most_bytes_ - std::min(bytes_, most_bytes_)};
  return join_->advance(limits) ? Event::none : Event::out_of_memory;
}

std::span<const Profile> MessagePasses::roots() const {
  const auto& profiles = ups_.back().profiles;
  return profiles.empty() ? std::span<const Profile>() : profiles.begin()->second;
}

bool MessagePasses::refine() {
  constexpr std::size_t kFirstWidth = 4;  // Nothing prunes the first sweep.
  if (merging_ == Merging::none) return false;
  if (width_ == 0) {
    tree_.widen(width_ = kFirstWidth, counter_);
  } else {
    bool has_grown = false;
    while (!has_grown && width_ < Decomposition::kMostWidth) has_grown = tree_.widen(++width_, counter_);
    merging_ = has_grown || merging_ == Merging::all ? Merging::off_peak : Merging::none;
  }

  // The leaves come first among the nodes, and need no message from above.
  const auto first = static_cast<Index>((ups_.size() + 1) / 2);
  const auto root = static_cast<Index>(ups_.size() - 1);
  for (Index node = first; node < root && merging_ != Merging::none; ++node)
    tasks_.push_back({.node = node, .is_up = false});
  for (Index node = root; node >= first; --node) tasks_.push_back({.node = node, .is_up = true});
  return true;
}

bool MessagePasses::make_leaves() {
  for (Index node = 0; tree_.nodes()[node].is_leaf() && bytes_ <= most_bytes_; ++node) {
    const Decomposition::Node& leaf = tree_.nodes()[node];
    const Task up{.node = node, .is_up = true};
    store(up, leaf_message(game_, leaf.range, leaf.groups, empty_message(up), may_choose_));
    counter_.tick(ups_[node].bytes_used() / 4);
  }
  return bytes_ <= most_bytes_;
}

void MessagePasses::start(Task task) {
  const Decomposition::Node& node = tree_.nodes()[task.node];
  const Message& opposite = message_of({.node = task.node, .is_up = !task.is_up});
  Pattern unpaid = 0;
  for (std::size_t i = 0; i < node.separator.size(); ++i) {
    const Index range = node.separator[i];
    if (std::ranges::binary_search(opposite.separator, range) || game_.is_candidate(range)) continue;
    if (tree_.is_below(range, task.node) != task.is_up) unpaid |= Pattern{1} << i;
  }
  const Message& first = task.is_up ? ups_[node.left] : downs_[node.parent];
  const Message& second = ups_[task.is_up ? node.right : tree_.sibling_of(task.node)];
  join_ = std::make_unique<MessageJoin>(first, second, empty_message(task), opposite, unpaid, counter_);
}

/// It lets go of the messages that will be made anew before they are next read.
void MessagePasses::finish(Task task) {
  store(task, join_->finish());
  join_.reset();
  tasks_.pop_back();
  if (task.node + 1 == ups_.size()) return;
  if (task.is_up) return store({.node = task.node, .is_up = false}, {});
  const Index sibling = tree_.sibling_of(task.node);
  if (sibling < task.node && !tree_.nodes()[sibling].is_leaf()) return;
  for (const Index node : {task.node, sibling}) store({.node = node, .is_up = true}, {});
}

void MessagePasses::store(Task task, Message message) {
  bytes_ = bytes_ - message_of(task).bytes_used() + message.bytes_used();
  message_of(task) = std::move(message);
}

Message MessagePasses::empty_message(Task task) const {
  const Decomposition::Node& node = tree_.nodes()[task.node];
  const std::size_t all = tree_.nodes().back().removable;
  const std::size_t own = task.is_up ? node.removable : all - node.removable;
  const std::size_t k = std::min(game_.k(), all);
  const std::size_t first = k - std::min(k, all - own);
  return {.separator = node.separator, .columns = {.first = first, .count = std::min(k, own) - first + 1}};
}

}  // namespace maxexposure::solver

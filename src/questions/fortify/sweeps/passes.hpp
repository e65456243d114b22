// The sweeps for one budget and cutoff, each more exact than the last.
//
// A **sweep** passes messages up the decomposition, and then down. Exact messages would be far too large at
// first. So the early sweeps leave groups out and merge profiles, which makes them quick and their bounds
// weak. But even a weak message prunes the one that meets it (join.hpp), so each sweep can afford more than
// the last. The final one has all the groups that fit, and merges nothing.
//
// Merging, and pruning by a bound from the other side, are as in relaxed decision diagrams (Bergman, Cire,
// van Hoeve and Hooker, 2016). The work can triple with each range of a separator.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "questions/fortify/sweeps/decomposition.hpp"
#include "questions/fortify/sweeps/join.hpp"

namespace maxexposure::solver {

class MessagePasses {
 public:
  enum class Event : std::uint8_t { none, reached_root, out_of_memory, finished };

  /// The tree has two leaves or more, and no groups yet. `may_choose` has a flag for each range.
  MessagePasses(const Game& game, Cost budget, Decomposition tree, std::vector<char> may_choose,
                std::size_t most_bytes, WorkCounter& counter);

  /// Does a little work. The cutoff may fall between calls, and must not rise. It cannot go on
  /// once it is finished or out of memory.
  Event advance(double cutoff);

  /// Once it has reached the root: the profiles that stand in for all whole plans within the budget and under
  /// the cutoff. Each has its loss as its first cell, and they ascend by cost.
  [[nodiscard]] std::span<const Profile> roots() const;

 private:
  /// The message over the edge above a node.
  struct Task {
    Index node;
    bool is_up;
  };

  /// Returns false if no sweep would be more exact than the last.
  bool refine();
  /// Returns false if they take too much memory.
  bool make_leaves();
  void start(Task task);
  void finish(Task task);
  void store(Task task, Message message);
  [[nodiscard]] Message empty_message(Task task) const;
  Message& message_of(Task task) { return task.is_up ? ups_[task.node] : downs_[task.node]; }

  const Game& game_;
  Cost budget_;
  Decomposition tree_;
  std::vector<char> may_choose_;
  std::size_t most_bytes_;
  WorkCounter& counter_;

  std::size_t width_ = 0;
  Merging merging_ = Merging::all;
  std::vector<Message> ups_;
  std::vector<Message> downs_;
  std::size_t bytes_ = 0;
  std::vector<Task> tasks_;  // That are left of this sweep, the next one last.
  std::unique_ptr<MessageJoin> join_;
};

}  // namespace maxexposure::solver

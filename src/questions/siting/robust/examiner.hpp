// Works on one node: bounds it, decides what ranges it can, offers selections, and says where to branch.
//
// The relaxation runs in short passes. After each, a local search looks for attacks that expose more of its
// solution than its scenarios do, and they join those. It ends once more passes could not close the node.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "questions/siting/robust/relaxation.hpp"
#include "questions/siting/robust/swaps.hpp"

namespace maxexposure::solver::robust {

class Examiner {
 public:
  /// All must outlive it. It calls `report` whenever a bound may have moved.
  Examiner(const Problem& problem, Referee& referee, const SelectionRun& run, std::function<void()> report);

  /// Returns an undecided range to branch on, or none if the node is closed. The first node is the root.
  std::optional<Index> examine(Node& node);

 private:
  /// A node that has `changed` is propagated and relaxed anew.
  enum class Verdict : std::uint8_t { closed, changed, open };

  Verdict relax(Node& node, const Undecided& undecided, Relaxation& relaxation);
  /// By each scenario alone, from this one on. Returns false if that closes the node.
  bool bound_singly(const Node& node, const Undecided& undecided, Relaxation& relaxation,
                    Tightener& tightener, std::size_t first) const;
  /// Returns the most that an attack is known to expose at the node's amounts.
  double add_attacks(const Node& node, const Undecided& undecided, Relaxation& relaxation);
  void round(const Node& node, Relaxation& relaxation);

  const Problem& problem_;
  Referee& referee_;
  const Rules& rules_;
  WorkCounter& counter_;
  std::function<void()> report_;
  Swaps swaps_;
  Tally tally_;
  std::vector<Remembered> memory_;
  bool is_root_ = true;
  Work first_work_;
  Work swaps_work_ = 0;
};

}  // namespace maxexposure::solver::robust

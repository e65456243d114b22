// The profiles of one pattern that are worth keeping: a Pareto front, thinned by merging.
//
// A profile is dropped if another has no more cost and no more loss in any cell. Two are merged by taking the
// less of each cell. The result stands in for both, as if the planner could choose between them after she
// has seen the attack. So merging keeps a message valid, and only lowers the bound.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "questions/fortify/sweeps/message.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// Which profiles of about the same cost are merged.
enum class Merging : std::uint8_t {
  all,
  /// Those that leave the better one's **peaks** as they are. A row's peak is the cell that the attacker
  /// would take, if the other side had the partner (join.hpp) that suits the profile best.
  off_peak,
  none
};

class ProfileFront {
 public:
  /// Costs are about the same if they differ by less than `cost_step`.
  ProfileFront(Merging merging, Cost cost_step, WorkCounter& counter)
      : merging_(merging), cost_step_(cost_step), counter_(counter) {}

  /// `bound` is its loss with its best partner. `peaks` are places among its cells.
  void add(const Profile& profile, double bound, std::span<const std::uint32_t> peaks);
  [[nodiscard]] std::size_t bytes_used() const { return bytes_; }
  /// They ascend by cost.
  std::vector<Profile> finish();

 private:
  struct Entry {
    Profile profile;
    double bound;
    std::vector<std::uint32_t> peaks;
    std::size_t witness = 0;  // The cell in which another was last seen to be under it.
  };

  void thin();
  bool absorbs(Entry& kept, const Profile& other);

  Merging merging_;
  Cost cost_step_;
  WorkCounter& counter_;
  std::vector<Entry> entries_;
  std::size_t thinned_count_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace maxexposure::solver

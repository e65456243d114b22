// One pass of the doll search over all anchors, across lanes.
//
// The bounds for one anchor rest on the ceiling for its own smaller holes, and for those of the anchors after
// it in the order. So the anchors are searched from the last to the first, and the ceiling is proved for all
// that lie behind the frontier: the last anchor that is unfinished. The others are searched on trust. If the
// ceiling is raised, they start again.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <vector>

#include "solve/dolls/doll_search.hpp"
#include "solve/fixing.hpp"
#include "solve/round.hpp"

namespace maxexposure {

class Pass {
 public:
  Pass(const Terrain& terrain, Ceiling ceiling, Clock& clock, const Tuning& tuning);

  /// Starts again from the last anchor.
  void begin(Ceiling ceiling);
  void plan(Round& round, Work work, const Ladder& ladder);
  /// After the round: adds what the lanes found to the ladder.
  void gather(Ladder& ladder);
  /// After `gather`: raises the ceiling over the ladder, and the target to this at least.
  void advance(const Ladder& ladder, Units target);

  [[nodiscard]] const Ceiling& ceiling() const { return ceiling_; }
  [[nodiscard]] bool is_done() const { return unproved_ == 0; }
  /// Since it last began.
  [[nodiscard]] Work work_done() const { return lanes_work() - work_before_; }
  /// An estimate, from the part of the anchors that is done.
  [[nodiscard]] double work_left() const;
  [[nodiscard]] bool has_given_up() const;
  /// Once it is done: the ranges of the holes that the ceiling wants are open, and the others kept.
  [[nodiscard]] std::vector<Fate> fates() const;

 private:
  void work_on(DollSearch& lane, std::size_t first, std::size_t stride);
  void refill();
  [[nodiscard]] Work lanes_work() const;
  void rewind(std::size_t anchor_count);

  const Terrain& terrain_;
  Clock& clock_;
  const Tuning& tuning_;
  Pace pace_;
  Ceiling ceiling_;
  std::deque<DollSearch> lanes_;

  struct Waiting {
    Index anchor;
    bool is_taken = false;
    std::unique_ptr<DollTask> task = nullptr;  // Null for a whole anchor.
  };
  std::deque<Waiting> waiting_;  // The last anchor first.
  std::size_t unproved_ = 0;     // The frontier: this many anchors, from the first.
  Work work_before_ = 0;
};

}  // namespace maxexposure

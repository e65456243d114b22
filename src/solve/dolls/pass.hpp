// One pass of the doll search over all anchors, across workers.
//
// The bounds for one anchor rest on the size bounds for its own smaller holes, and for those of the anchors
// after it in the order. So the anchors are searched from the last to the first, and the size bounds are
// proved for all that come after the last unfinished one. The others are searched on trust. If a size bound
// is raised, they start again.
#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <vector>

#include "solve/bounds/fixing.hpp"
#include "solve/core/round.hpp"
#include "solve/dolls/doll_search.hpp"

namespace maxexposure::solver {

class Pass {
 public:
  Pass(const OrderedInstance& instance, const SizeBounds& bounds, Clock& clock, const Tuning& tuning);

  /// Starts again from the last anchor.
  void begin(const SizeBounds& bounds);
  void plan(Round& round, Work work, const SizeIncumbents& incumbents);
  /// After the round: adds what the workers found to the best sets known.
  void gather(SizeIncumbents& incumbents);
  /// After `gather`: raises the size bounds over the incumbents, and the target to this at least.
  void advance(const SizeIncumbents& incumbents, Units target);

  [[nodiscard]] const SizeBounds& bounds() const { return bounds_; }
  [[nodiscard]] bool is_done() const { return unproved_ == 0; }
  /// Since it last began.
  [[nodiscard]] Work work_done() const { return workers_work() - work_before_; }
  /// An estimate, from the part of the anchors that is done.
  [[nodiscard]] double work_left() const;
  [[nodiscard]] bool has_given_up() const;
  /// Once it is done: the ranges of the wanted holes that it met are open, and the others kept.
  [[nodiscard]] std::vector<Assignment> assignments() const;

 private:
  void work_on(DollSearch& worker, std::size_t first, std::size_t stride);
  void refill();
  [[nodiscard]] Work workers_work() const;
  void rewind(std::size_t anchor_count);

  const OrderedInstance& instance_;
  Clock& clock_;
  const Tuning& tuning_;
  Pace pace_;
  SizeBounds bounds_;
  std::deque<DollSearch> workers_;

  struct Waiting {
    Index anchor;
    bool is_taken = false;
    std::unique_ptr<DollTask> task = nullptr;  // Null for a whole anchor.
  };
  std::deque<Waiting> waiting_;  // The last anchor first.
  std::size_t unproved_ = 0;     // This many anchors, from the first.
  Work work_before_ = 0;
};

}  // namespace maxexposure::solver

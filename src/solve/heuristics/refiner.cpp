#include "solve/heuristics/refiner.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure {

Refiner::Refiner(Subproblem root, const Incumbent& incumbent, Clock& clock, const Tuning& tuning,
                 std::uint64_t seed)
    : Worker(clock),
      root_(std::move(root)),
      incumbent_(incumbent),
      bound_(incumbent.bound()),
      random_(seed),
      descent_(counter),
      tightener_(incumbent_, counter, tuning),
      phase_work_(4 * root_.size()),
      phase_end_(phase_work_) {}

void Refiner::plan(Round& round, Work work, const Incumbent& incumbent) {
  incumbent_ = incumbent;
  round.add(*this, work, [this] {
    while (has_time() && bound_ >= incumbent_.needed()) step();
  });
}

void Refiner::gather(Incumbent& incumbent) const {
  incumbent.take_from(incumbent_);
  incumbent.bound_rest(bound_);
}

void Refiner::step() {
  constexpr Units kLeastPart = 1000;
  const bool is_phase_over = counter.work() >= phase_end_;
  if (search_ && !is_phase_over) return search_->move();
  if (search_) {
    search_.reset();
    phase_work_ *= 2;
    phase_end_ = counter.work() + phase_work_;
  }
  const Units before = bound_;
  bound_ = std::min(bound_, descent_.sweep(root_).value);
  if (counter.work() < phase_end_ && before - bound_ > (bound_ - incumbent_.needed()) / kLeastPart) return;

  if (!tightener_.tighten(root_, bound_)) {
    bound_ = 0;
    return;
  }
  incidence_.emplace(root_, counter);
  search_.emplace(root_, *incidence_, incumbent_, counter, random_.next());
  phase_end_ = counter.work() + phase_work_;
}

}  // namespace maxexposure

// The refiner where only the number of ranges is limited.
//
// Good multipliers point to good sets, a good set lets fixing shrink the root, and a small root makes both
// the dual descent and the local search quick. So it goes round those three, each time for twice as long. In
// a long run, the local search also starts anew now and then (restarts.hpp).
#include <algorithm>
#include <optional>
#include <utility>

#include "solve/bounds/count_bound.hpp"
#include "solve/heuristics/local_search.hpp"
#include "solve/heuristics/refiner.hpp"
#include "solve/heuristics/restarts.hpp"

namespace maxexposure::solver {
namespace {

class CountRefiner final : public Refiner, Worker {
 public:
  CountRefiner(Subproblem root, const Incumbent& incumbent, Clock& clock, const Tuning& tuning,
               std::uint64_t seed);

  void plan(Round& round, Work work, const Incumbent& incumbent) override;
  void gather(Incumbent& incumbent) override;

  [[nodiscard]] const Subproblem& root() const override { return root_; }
  [[nodiscard]] Units bound() const override { return bound_; }
  [[nodiscard]] bool is_promising() const override { return restarts_.are_promising(); }

 private:
  void step();

  Subproblem root_;
  Incumbent incumbent_;
  Units bound_;
  Random random_;
  DualDescent descent_;
  CountBound count_bound_;
  std::optional<Incidence> incidence_;
  std::optional<LocalSearch> search_;  // Empty during the dual descent.
  Restarts restarts_;
  Work phase_work_;
  Work phase_end_;
};

CountRefiner::CountRefiner(Subproblem root, const Incumbent& incumbent, Clock& clock, const Tuning& tuning,
                           std::uint64_t seed)
    : Worker(clock),
      root_(std::move(root)),
      incumbent_(incumbent),
      bound_(incumbent.bound()),
      random_(seed),
      descent_(counter),
      count_bound_(incumbent_, counter, tuning),
      restarts_(incumbent_, counter, tuning),
      phase_work_(4 * root_.size()),
      phase_end_(phase_work_) {}

void CountRefiner::plan(Round& round, Work work, const Incumbent& incumbent) {
  incumbent_ = incumbent;
  round.add(*this, work, [this] {
    while (has_time() && bound_ >= incumbent_.needed()) step();
  });
}

void CountRefiner::gather(Incumbent& incumbent) {
  incumbent.take_from(incumbent_);
  incumbent.bound_rest(bound_);
}

void CountRefiner::step() {
  constexpr Units kLeastPart = 1000;
  constexpr Work kPromisingPhases = 8;  // The local search then needs the work more than the descent does.
  const bool is_phase_over = counter.work() >= phase_end_;
  if (search_ && !is_phase_over) return restarts_.move(*search_);
  if (search_) {
    search_.reset();
    phase_work_ *= 2;
    phase_end_ = counter.work() + phase_work_;
  }
  const Units before = bound_;
  bound_ = std::min(bound_, descent_.sweep(root_).value);
  if (counter.work() < phase_end_ && before - bound_ > (bound_ - incumbent_.needed()) / kLeastPart) return;

  if (!count_bound_.tighten(root_, bound_)) {
    bound_ = 0;
    return;
  }
  incidence_.emplace(root_, counter);
  search_.emplace(root_, *incidence_, incumbent_, counter, random_.next());
  restarts_.forget_trip();
  phase_end_ = counter.work() + (is_promising() ? kPromisingPhases : 1) * phase_work_;
}

}  // namespace

std::unique_ptr<Refiner> count_refiner(const Subproblem& root, const Incumbent& incumbent, Clock& clock,
                                       const Tuning& tuning, std::uint64_t seed) {
  return std::make_unique<CountRefiner>(root, incumbent, clock, tuning, seed);
}

}  // namespace maxexposure::solver

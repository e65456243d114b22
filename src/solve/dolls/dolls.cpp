#include "solve/dolls/dolls.hpp"

#include <algorithm>
#include <cmath>

#include "solve/bounds/lagrangian.hpp"
#include "solve/core/reduction.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {
namespace {

constexpr std::size_t kLocalSearches = 2;
// In workers' work: when the passes with slack start, and when the first of them should have had its say.
constexpr Work kLooseStart = 64;
constexpr Work kTrialPeriod = 256;
// What is left of the exact pass, in times the work so far.
constexpr double kNear = 4;
constexpr double kInReach = 32;

/// The mixed bound is only as good as the root's top profit. With costs, the root has had its long descent.
Subproblem descended(Subproblem root, WorkCounter& counter) {
  constexpr int kSweeps = 12;
  DualDescent descent(counter);
  for (int sweep = 0; sweep < kSweeps && root.costs == nullptr; ++sweep) descent.sweep(root);
  return root;
}

}  // namespace

Dolls::SearchingWorker::SearchingWorker(const OrderedInstance& instance, Clock& clock, std::uint64_t seed)
    : Worker(clock), incumbents(instance), local_search(instance, incumbents, counter, seed) {}

Dolls::Dolls(const Subproblem& root, WorkCounter& counter, const Tuning& tuning, std::uint64_t seed)
    : instance_(descended(root, counter), counter),
      clock_(counter.clock()),
      tuning_(tuning),
      pace_(root, tuning),
      incumbents_(instance_),
      first_local_work_(tuning.rules.local_search
                            ? pace_.worker_work() * instance_.sizes.ranges_in(instance_.sizes.capacity) / 2
                            : 0) {
  for (std::size_t i = 0; i < kLocalSearches && tuning.rules.local_search; ++i) {
    local_searches_.emplace_back(instance_, clock_, mix(seed) + i);
  }
}

/// While no proof is in reach, a better set is as welcome as a better bound.
Work Dolls::local_sixteenths() const {
  if (!exact_) return 16;
  return is_within(kInReach) ? 1 : 6;
}

/// The further off the proof is, the more a weaker bound is worth.
Work Dolls::loose_sixteenths() const {
  if (!loose_) return 0;
  if (is_within(kNear)) return 1;
  return is_within(kInReach) ? 2 : 10;
}

void Dolls::plan(Round& round, Work work) {
  const Work local_work = work * local_sixteenths() / 16;
  for (SearchingWorker& worker : local_searches_) {
    round.add(worker, local_work / local_searches_.size(), [this, &worker] {
      worker.incumbents.take_from(incumbents_);
      while (worker.has_time()) worker.local_search.step();
    });
  }
  local_work_ += local_work;
  if (!exact_) return;
  const Work loose_work = work * loose_sixteenths() / 16;
  exact_->plan(round, work - loose_work, incumbents_);
  if (loose_) loose_->plan(round, loose_work, incumbents_);
  searched_ += work;
}

Dolls::Outlook Dolls::outlook(const Incumbent& incumbent, Units rival) const {
  if (is_within(kNear)) return Outlook::near;
  // Such a lead, whoever's it is, shows a network whose holes pay much for their edges.
  if (incumbent.bound() - incumbent.value() < (rival - incumbent.value()) / 4 * 3)
    return is_within(kInReach) || has_best_bound_ ? Outlook::good : Outlook::open;
  return is_within(kInReach) || searched_ < kTrialPeriod * pace_.worker_work() ? Outlook::open
                                                                               : Outlook::poor;
}

bool Dolls::is_within(double times) const {
  return exact_ && exact_->work_left() <= times * static_cast<double>(searched_ + pace_.worker_work());
}

void Dolls::gather(Incumbent& incumbent, Units rival) {
  for (const SearchingWorker& worker : local_searches_) incumbents_.take_from(worker.incumbents);
  if (exact_) exact_->gather(incumbents_);
  if (loose_) loose_->gather(incumbents_);
  offer_incumbents(incumbent);
  if (incumbent.is_settled()) return;

  // Separate holes can keep the size bounds from coming down much further than the other method has.
  const Units gap = rival - incumbent.value();
  const Units parts = instance_.problem.gained + bounds_for(0, incumbent).of_parts();
  is_over_ = (!tuning_.eager && parts - incumbent.value() > gap / 2) || (exact_ && exact_->has_given_up()) ||
             (loose_ && loose_->has_given_up());
  if (is_over_ || local_work_ < first_local_work_) return;
  if (!exact_) {
    exact_.emplace(instance_, bounds_for(0, incumbent), clock_, tuning_);
  } else if (advance(*exact_, incumbent)) {
    is_over_ = true;
  } else if (loose_) {
    steer_loose_pass(*loose_, incumbent);
  } else if (tuning_.eager || searched_ >= kLooseStart * pace_.worker_work()) {
    proved_slack_ = static_cast<double>(gap);
    slack_ = proved_slack_ * 2 / 3;
    loose_.emplace(instance_, bounds_for(static_cast<Units>(slack_), incumbent), clock_, tuning_);
  }
}

bool Dolls::advance(Pass& pass, Incumbent& incumbent) {
  const Units gained = instance_.problem.gained;
  const Units step = incumbent.scale().step();
  pass.advance(incumbents_,
               std::max(incumbent.needed() - gained, incumbents_.value(incumbents_.budget()) + step));
  if (!pass.is_done()) return false;
  const Units proved = gained + std::max(pass.bounds().target() - step, pass.bounds().of_parts());
  has_best_bound_ = proved <= incumbent.bound();
  incumbent.bound_rest(proved);
  proved_sizes_ = pass.bounds();
  return true;
}

/// Aims each pass at a few times the work of the last, as if the logarithm of the work were linear in the
/// slack.
void Dolls::steer_loose_pass(Pass& pass, Incumbent& incumbent) {
  constexpr double kGrowth = 3;
  // A pass that is not half done at this growth of the work starts again, with more slack.
  constexpr Work kMostGrowth = 16;
  constexpr Work kLeastWork = 16;  // That the last pass counts as, in workers' work.
  const bool is_done = advance(pass, incumbent);
  const Work work = pass.work_done();
  if (is_done) {
    const double growth =
        proved_work_ == 0 ? kGrowth : static_cast<double>(work) / static_cast<double>(proved_work_);
    const double stride = (proved_slack_ - slack_) * std::log(kGrowth) / std::log(std::max(growth, 2.0));
    proved_slack_ = slack_;
    proved_work_ = work;
    slack_ -= std::min(stride, slack_ / 2);
  } else if (work > kMostGrowth * std::max(proved_work_, kLeastWork * pace_.worker_work()) &&
             pass.work_left() > static_cast<double>(work)) {
    slack_ = (slack_ + proved_slack_) / 2;
  } else {
    return;
  }
  pass.begin(bounds_for(static_cast<Units>(slack_), incumbent));
}

std::optional<Subproblem> Dolls::narrowed_root(WorkCounter& counter) const {
  if (!exact_ || !exact_->is_done()) return std::nullopt;
  Fixings fixings = no_fixings(instance_.problem);
  fixings.assignments = exact_->assignments();
  if (4 * std::ranges::count(fixings.assignments, Assignment::kept) < std::ssize(fixings.assignments))
    return std::nullopt;
  Subproblem smaller;
  Reducer(counter).apply(instance_.problem, fixings, smaller);
  return smaller;
}

void Dolls::offer_incumbents(Incumbent& incumbent) const {
  for (std::size_t size = incumbents_.budget(); size > 0; --size) offer(size, incumbent);
}

void Dolls::offer(std::size_t size, Incumbent& incumbent) const {
  const Subproblem& problem = instance_.problem;
  const Units value = problem.gained + incumbents_.value(size);
  if (value > incumbent.value() && truly_fits(problem, incumbents_.set(size)))
    incumbent.offer(value, [&] { return problem.removed_with(incumbents_.set(size)); });
}

void Dolls::give(std::size_t size, Incumbent& incumbent) const {
  for (std::size_t smaller = 0; smaller <= size; ++smaller) offer(smaller, incumbent);
  if (proved_sizes_) incumbent.bound_rest(instance_.problem.gained + proved_sizes_->at(size));
}

/// The slack grows with the square of the size: it is the steepness of the size bounds that prunes.
SizeBounds Dolls::bounds_for(Units slack, const Incumbent& incumbent) const {
  const Scale& scale = incumbent.scale();
  const std::size_t budget = incumbents_.budget();
  SizeBounds bounds(budget, instance_.total, scale.step());
  for (std::size_t size = 1; size < budget; ++size) {
    const double part = static_cast<double>(size) / static_cast<double>(budget);
    const auto extra = static_cast<Units>(static_cast<double>(slack) * part * part);
    bounds.raise(size, incumbents_.value(size) + scale.round_down(extra));
  }
  const Units needed = incumbent.needed() - instance_.problem.gained;
  bounds.aim_at(slack == 0 ? needed
                           : std::max(needed + scale.round_down(slack), bounds.of_parts() + scale.step()));
  return bounds;
}

}  // namespace maxexposure::solver

#include "solve/dolls/dolls.hpp"

#include <algorithm>
#include <cmath>

#include "solve/loads.hpp"
#include "solve/reduction.hpp"
#include "support/random.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kClimbers = 2;
// In lanes' work: when the passes with slack start, and when the first of them should have had its say.
constexpr Work kLooseStart = 64;
constexpr Work kTrialPeriod = 256;
// What is left of the exact pass, in times the work so far.
constexpr double kNear = 4;
constexpr double kInReach = 32;

/// The mixed bound is only as good as the root's top load.
Subproblem levelled(Subproblem root, Watch& watch) {
  constexpr int kSweeps = 12;
  Leveller leveller(watch);
  for (int sweep = 0; sweep < kSweeps; ++sweep) leveller.sweep(root);
  return root;
}

}  // namespace

Dolls::ClimbingLane::ClimbingLane(const Terrain& terrain, Clock& clock, std::uint64_t seed)
    : Lane(clock),
      ladder(terrain.problem.budget),
      climber(terrain.problem, terrain.incidence, ladder, watch, seed) {}

Dolls::Dolls(const Subproblem& root, Watch& watch, const Tuning& tuning, std::uint64_t seed)
    : terrain_(levelled(root, watch), watch),
      clock_(watch.clock()),
      tuning_(tuning),
      pace_(root, tuning),
      ladder_(root.budget),
      first_climb_(tuning.rules.local_search ? pace_.lane_work() * root.budget / 2 : 0) {
  for (std::size_t i = 0; i < kClimbers && tuning.rules.local_search; ++i) {
    climbers_.emplace_back(terrain_, clock_, mix(seed) + i);
  }
}

void Dolls::plan(Round& round, Work work) {
  const Work climbing = exact_ ? work / 12 : work;
  for (ClimbingLane& lane : climbers_) {
    round.add(lane, climbing / climbers_.size(), [this, &lane] {
      lane.ladder.take_from(ladder_);
      while (lane.has_time()) lane.climber.step();
    });
  }
  climbed_ += climbing;
  if (!exact_) return;
  const Work loose_work = !loose_ ? 0 : work * (is_within(kNear) ? 1 : is_within(kInReach) ? 3 : 10) / 16;
  exact_->plan(round, work - loose_work, ladder_);
  if (loose_) loose_->plan(round, loose_work, ladder_);
  searched_ += work;
}

Dolls::Outlook Dolls::outlook(Units value, Units rival) const {
  if (is_within(kNear) || (bound_ && *bound_ - value < (rival - value) / 4 * 3)) return Outlook::good;
  return is_within(kInReach) || searched_ < kTrialPeriod * pace_.lane_work() ? Outlook::open : Outlook::poor;
}

bool Dolls::is_within(double times) const {
  return exact_ && exact_->work_left() <= times * static_cast<double>(searched_ + pace_.lane_work());
}

void Dolls::gather(Incumbent& incumbent, Units rival) {
  for (const ClimbingLane& lane : climbers_) ladder_.take_from(lane.ladder);
  if (exact_) exact_->gather(ladder_);
  if (loose_) loose_->gather(ladder_);
  offer_ladder(incumbent);
  if (incumbent.is_settled()) return;

  // Separate holes can keep the ceiling from coming down much further than the other method has.
  const Units gap = rival - incumbent.value();
  const Units parts = terrain_.problem.gained + ceiling_for(0, incumbent).of_parts();
  is_over_ = (!tuning_.eager && parts - incumbent.value() > gap / 2) || (exact_ && exact_->has_given_up()) ||
             (loose_ && loose_->has_given_up());
  if (is_over_ || climbed_ < first_climb_) return;
  if (!exact_) {
    exact_.emplace(terrain_, ceiling_for(0, incumbent), clock_, tuning_);
  } else if (advance(*exact_, incumbent)) {
    is_over_ = true;
  } else if (loose_) {
    steer_loose_pass(*loose_, incumbent);
  } else if (tuning_.eager || searched_ >= kLooseStart * pace_.lane_work()) {
    proved_slack_ = static_cast<double>(gap);
    slack_ = proved_slack_ * 2 / 3;
    loose_.emplace(terrain_, ceiling_for(static_cast<Units>(slack_), incumbent), clock_, tuning_);
  }
}

bool Dolls::advance(Pass& pass, Incumbent& incumbent) {
  const Units gained = terrain_.problem.gained;
  const Units step = incumbent.scale().step();
  pass.advance(ladder_, std::max(incumbent.needed() - gained, ladder_.value(ladder_.budget()) + step));
  if (!pass.is_done()) return false;
  const Units proved = gained + std::max(pass.ceiling().target() - step, pass.ceiling().of_parts());
  bound_ = std::min(bound_.value_or(proved), proved);
  incumbent.bound_rest(proved);
  return true;
}

/// Aims each pass at a few times the work of the last, as if the logarithm of the work were linear in the
/// slack.
void Dolls::steer_loose_pass(Pass& pass, Incumbent& incumbent) {
  constexpr double kGrowth = 3;
  constexpr Work kPatience = 16;
  const bool is_done = advance(pass, incumbent);
  const Work work = pass.work_done();
  if (is_done) {
    const double growth =
        proved_work_ == 0 ? kGrowth : static_cast<double>(work) / static_cast<double>(proved_work_);
    const double stride = (proved_slack_ - slack_) * std::log(kGrowth) / std::log(std::max(growth, 2.0));
    proved_slack_ = slack_;
    proved_work_ = work;
    slack_ -= std::min(stride, slack_ / 2);
  } else if (work > kPatience * std::max(proved_work_, kPatience * pace_.lane_work()) &&
             pass.work_left() > static_cast<double>(work)) {
    slack_ = (slack_ + proved_slack_) / 2;
  } else {
    return;
  }
  pass.begin(ceiling_for(static_cast<Units>(slack_), incumbent));
}

std::optional<Subproblem> Dolls::narrowed_root(Watch& watch) const {
  if (!exact_ || !exact_->is_done()) return std::nullopt;
  Verdict verdict = open_verdict(terrain_.problem);
  verdict.fates = exact_->fates();
  if (4 * std::ranges::count(verdict.fates, Fate::kept) < std::ssize(verdict.fates)) return std::nullopt;
  Subproblem smaller;
  Reducer(watch).apply(terrain_.problem, verdict, smaller);
  return smaller;
}

void Dolls::offer_ladder(Incumbent& incumbent) const {
  for (std::size_t size = ladder_.budget(); size > 0; --size) {
    incumbent.offer(terrain_.problem.gained + ladder_.value(size),
                    [&] { return terrain_.problem.removed_with(ladder_.set(size)); });
  }
}

/// The slack grows with the square of the size: it is the steepness of the ceiling that prunes.
Ceiling Dolls::ceiling_for(Units slack, const Incumbent& incumbent) const {
  const Scale& scale = incumbent.scale();
  const std::size_t budget = ladder_.budget();
  Ceiling ceiling(budget, terrain_.total, scale.step());
  for (std::size_t size = 1; size < budget; ++size) {
    const double part = static_cast<double>(size) / static_cast<double>(budget);
    const auto extra = static_cast<Units>(static_cast<double>(slack) * part * part);
    ceiling.raise(size, ladder_.value(size) + scale.round_down(extra));
  }
  const Units needed = incumbent.needed() - terrain_.problem.gained;
  ceiling.aim_at(slack == 0 ? needed
                            : std::max(needed + scale.round_down(slack), ceiling.of_parts() + scale.step()));
  return ceiling;
}

}  // namespace maxexposure

#include "questions/siting/selection.hpp"

#include <algorithm>

#include "solve/subsolve.hpp"

namespace maxexposure::solver {
namespace {

/// Tries every selection.
class Enumeration {
 public:
  Enumeration(const Selection& selection, const SelectionRun& run) : selection_(selection), run_(run) {
    for (const Limit& limit : selection.limits) rooms_.push_back(limit.budget);
    best.upper_bound = std::numeric_limits<double>::infinity();
  }

  void visit(Index range) {
    if (range == selection_.presence.size()) return weigh();
    const Presence presence = selection_.presence[range];
    if (presence == Presence::present) return visit(range + 1);
    absent_.push_back(range);
    visit(range + 1);
    absent_.pop_back();
    if (presence == Presence::absent) return;
    for (std::size_t i = 0; i < rooms_.size(); ++i) rooms_[i] -= selection_.limits[i].costs[range];
    chosen_.push_back(range);
    if (std::ranges::min(rooms_) >= 0) visit(range + 1);
    chosen_.pop_back();
    for (std::size_t i = 0; i < rooms_.size(); ++i) rooms_[i] += selection_.limits[i].costs[range];
  }

  Selected best;

 private:
  void weigh() {
    const SolveOptions options{
        .k = run_.options.k, .protected_ranges = run_.options.protected_ranges, .threads = 1};
    const double weight =
        maxexposure::solve(selection_.network.coverage().without(absent_), options).exposed_weight;
    if (weight < best.upper_bound) best = {.ranges = chosen_, .upper_bound = weight, .lower_bound = weight};
  }

  const Selection& selection_;
  const SelectionRun& run_;
  std::vector<Cost> rooms_;
  std::vector<Index> absent_;
  std::vector<Index> chosen_;
};

}  // namespace

Selected select(const Selection& selection, const SelectionAim& aim, const SelectionRun& run) {
  Enumeration enumeration(selection, run);
  enumeration.visit(0);
  enumeration.best.status = enumeration.best.lower_bound > aim.cutoff ? Status::infeasible : Status::optimal;
  return enumeration.best;
}

}  // namespace maxexposure::solver

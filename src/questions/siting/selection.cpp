#include "questions/siting/selection.hpp"

#include <algorithm>

namespace maxexposure::solver {

Selected select(const Selection& selection, const SelectionAim& aim, const SelectionRun& run) {
  if (run.options.k > 0 || selection.network.coverage().has_needs())
    return select_robustly(selection, aim, run);
  const Work start = run.counter.work();
  Selected found = select_covering(selection, aim, run);
  const Work spent = run.counter.work() - start;
  if (found.status != Status::approximate || found.upper_bound <= aim.enough || spent >= aim.most_work)
    return found;

  // The covering search can lose a tiny weight in the units of far heavier groups.
  Selected finer = select_robustly(
      selection,
      {.start = found.ranges, .cutoff = aim.cutoff, .enough = aim.enough, .most_work = aim.most_work - spent},
      run);
  finer.lower_bound = std::max(finer.lower_bound, found.lower_bound);
  return finer;
}

}  // namespace maxexposure::solver

#include "solve/dolls/all_sizes.hpp"

#include "solve/dolls/dolls.hpp"

namespace maxexposure::solver {

bool settle_all_sizes(const Subproblem& root, std::span<const std::size_t> ks,
                      std::span<Incumbent> incumbents, WorkCounter& counter, const Setting& setting) {
  if (!OrderedInstance::suits(root, counter)) return false;
  Incumbent& last = incumbents[ks.back()];
  const Units rival = last.bound();
  const Pace pace(root, setting.tuning);
  const Work start = counter.work();
  Tuning tuning = setting.tuning;
  tuning.rules.smoothing = false;  // Each size's bound must meet its optimum.
  Dolls dolls(root, counter, tuning, setting.seed);
  while (!last.is_settled() && !dolls.is_over() &&
         (setting.tuning.eager || dolls.outlook(last, rival) != Dolls::Outlook::poor)) {
    Round round;
    dolls.plan(round, pace.round_after(counter.work() - start));
    round.run(counter, setting.threads, setting.tuning);
    dolls.gather(last, rival);
    for (const std::size_t k : ks.first(ks.size() - 1)) dolls.give(k - root.removed.size(), incumbents[k]);
    counter.tick(ks.size());
  }
  return last.is_settled();
}

}  // namespace maxexposure::solver

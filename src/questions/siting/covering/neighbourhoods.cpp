#include "questions/siting/covering/neighbourhoods.hpp"

#include <algorithm>
#include <utility>

#include "questions/siting/covering/covering_bound.hpp"

namespace maxexposure::solver {

Neighbourhoods::Neighbourhoods(std::span<const Limit> limits, const Subproblem& whole, Incumbent best,
                               Clock& clock, const Tuning& tuning, std::uint64_t seed)
    : Worker(clock),
      incumbent(std::move(best)),
      limits_(limits),
      whole_(whole),
      tuning_(tuning),
      incidence_(whole, counter),
      random_(seed) {}

/// Breadth first, from range to range through their groups.
void Neighbourhoods::free_around(Index centre, std::size_t selected_count,
                                 std::vector<Assignment>& assignments) {
  std::vector<char> is_seen(whole_.group_count());
  std::vector<Index> queue;
  const auto set_free = [&](Index range) {
    const bool is_selected = assignments[range] == Assignment::removed;
    if (assignments[range] == Assignment::open || (is_selected && selected_count == 0)) return;
    selected_count -= is_selected ? 1 : 0;
    assignments[range] = Assignment::open;
    queue.push_back(range);
  };
  set_free(centre);
  for (std::size_t next = 0; next < queue.size() && selected_count > 0; ++next) {
    for (const Index group : incidence_.groups_of(queue[next])) {
      if (std::exchange(is_seen[group], 1) != 0) continue;
      counter.tick(whole_.ranges_of(group).size());
      std::ranges::for_each(whole_.ranges_of(group), set_free);
    }
  }
}

void Neighbourhoods::step() {
  constexpr Work kWorkersWork = 100;
  constexpr Work kPassesOverWhole = 24;
  constexpr double kGrowth = 1.05;
  constexpr double kShrinking = 0.85;
  counter.tick(whole_.range_count() + whole_.group_count());
  std::vector<Assignment> assignments(whole_.range_count(), Assignment::kept);
  for (const Index range : incumbent.removed())
    assignments[std::ranges::lower_bound(whole_.origin, range) - whole_.origin.begin()] = Assignment::removed;
  // Two places let a range move from one to the other.
  const std::size_t places = 1 + random_.below(2);
  for (std::size_t place = 0; place < places; ++place) {
    const auto centre = static_cast<Index>(random_.below(whole_.range_count()));
    free_around(centre, 1 + static_cast<std::size_t>(size_) / places, assignments);
  }
  Subproblem part;
  reduce_cover(whole_, assignments, part, counter);

  const Work until = counter.work() + kWorkersWork * tuning_.worker_work + kPassesOverWhole * whole_.size();
  const bool is_solved = CoveringBound(limits_, incumbent, counter, tuning_, CoveringBound::Role::dive)
                             .search(std::move(part), incumbent.bound(), until);
  size_ = std::clamp(size_ * (is_solved ? kGrowth : kShrinking), 2.0,
                     2.0 + static_cast<double>(incumbent.removed().size()));
}

}  // namespace maxexposure::solver

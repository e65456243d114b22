#include "solve/components.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>

#include "solve/bounds/lagrangian.hpp"

namespace maxexposure::solver {

bool Components::suit(const Subproblem& root, const std::vector<Subproblem>& components) {
  constexpr std::size_t kMostCells = std::size_t{1} << 24U;
  const std::size_t largest = std::ranges::max_element(components, {}, &Subproblem::size)->size();
  return 2 * largest <= root.size() && root.range_count() * root.budget <= kMostCells;
}

Components::Components(const Subproblem& root, std::vector<Subproblem> components, const Incumbent& incumbent,
                       WorkCounter& counter, const Tuning& tuning)
    : root_(root),
      counter_(counter),
      price_(root.profit[most_profitable(root, root.budget, counter).back()]),
      bound_(root.gained + price_ * static_cast<Units>(root.budget)) {
  constexpr std::size_t kMostWorkers = 8;
  std::ranges::stable_sort(components, {}, &Subproblem::size);
  for (Subproblem& component : components) {
    counter.tick(component.range_count());
    Part& part = parts_.emplace_back(Part{.problem = std::move(component), .top = {0}});
    for (const Index range : most_profitable(part.problem, root.budget, counter)) {
      part.top.push_back(part.top.back() + part.problem.profit[range]);
      part.surplus += std::max<Units>(0, part.problem.profit[range] - price_);
    }
    bound_ += part.surplus;
  }
  const std::size_t count = std::min(kMostWorkers, parts_.size());
  for (std::size_t i = 0; i < count; ++i) {
    workers_.emplace_back(incumbent, counter.clock(), tuning, tuning.stack_bytes / 2 / count, i);
  }
}

void Components::plan(Round& round, Work work, const Incumbent& incumbent) {
  const auto is_busy = [&](const PartWorker& worker) { return worker.next_part < parts_.size(); };
  const auto count = static_cast<Work>(std::ranges::count_if(workers_, is_busy));
  if (count == 0) return;
  for (PartWorker& worker : workers_) {
    if (!is_busy(worker)) continue;
    round.add(worker.search, work / count + 1,
              [this, &worker, slack = bound_ - incumbent.needed()] { work_on(worker, slack); });
  }
}

void Components::work_on(PartWorker& worker, Units slack) {
  Search& search = worker.search;
  while (search.has_time() && worker.next_part < parts_.size()) {
    Part& part = parts_[worker.next_part];
    if (search.depth() > 0) {
      search.step();
      if (search.depth() > 0) continue;
      const Incumbent& best = search.incumbent;
      if (!best.removed().empty()) part.choices.push_back({.value = best.value(), .removed = best.removed()});
      ++part.next_budget;
    } else if (part.next_budget == part.top.size()) {
      worker.next_part += workers_.size();
    } else {
      search.counter.tick(1);
      const Units least = part.surplus + price_ * static_cast<Units>(part.next_budget) - slack;
      search.incumbent = search.incumbent.exact_above(std::max(least - 1, part.choices.back().value));
      if (part.top[part.next_budget] < search.incumbent.needed()) {
        ++part.next_budget;
        continue;
      }
      worker.current = part.problem;
      worker.current.budget = part.next_budget;
      search.start({.bound = part.top[part.next_budget]});
    }
  }
}

void Components::gather(Incumbent& incumbent) {
  bool is_finished = true;
  for (Part& part : parts_) {
    if (part.next_budget < part.top.size()) {
      is_finished = false;
      continue;
    }
    Units surplus = 0;
    for (const Choice& choice : part.choices) {
      surplus = std::max(surplus, choice.value - price_ * std::ssize(choice.removed));
    }
    bound_ -= std::exchange(part.surplus, surplus) - surplus;
  }
  incumbent.bound_rest(bound_);
  if (is_finished && !incumbent.is_settled()) combine(incumbent);
}

void Components::combine(Incumbent& incumbent) {
  const std::size_t width = root_.budget + 1;
  std::vector<Units> best(width, root_.gained);  // With at most so many ranges, of the parts so far.
  std::vector<Index> picks(parts_.size() * width);
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    const std::vector<Choice>& choices = parts_[i].choices;
    for (std::size_t budget = width; budget-- > 0;) {
      counter_.tick(choices.size());
      for (Index pick = 1; pick < choices.size(); ++pick) {
        const std::size_t size = choices[pick].removed.size();
        if (size > budget || best[budget - size] + choices[pick].value <= best[budget]) continue;
        best[budget] = best[budget - size] + choices[pick].value;
        picks[i * width + budget] = pick;
      }
    }
  }
  incumbent.offer(best.back(), [&] {
    std::vector<Index> removed = root_.removed;
    std::size_t budget = root_.budget;
    for (std::size_t i = parts_.size(); i-- > 0;) {
      const Choice& choice = parts_[i].choices[picks[i * width + budget]];
      removed.insert(removed.end(), choice.removed.begin(), choice.removed.end());
      budget -= choice.removed.size();
    }
    return removed;
  });
  incumbent.bound_rest(0);
}

}  // namespace maxexposure::solver

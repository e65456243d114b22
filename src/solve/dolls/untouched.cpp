#include "solve/dolls/untouched.hpp"

namespace maxexposure::solver {

template <int Sign>
void Untouched::count(Index group) {
  const Subproblem& problem = instance_.problem;
  const Coarse weight = Sign * instance_.weights[group];
  const Index end = problem.start[group + 1];
  for (Index pin = problem.start[group]; pin < end; ++pin) {
    Holding& holding = holdings_[problem.pins[pin]];
    holding.weight += weight;
    holding.profit += Sign * instance_.multipliers[pin];
  }
  is_untouched_[group] = Sign > 0 ? 1 : 0;
}

Untouched::Untouched(const OrderedInstance& instance, WorkCounter& counter)
    : instance_(instance),
      counter_(counter),
      is_untouched_(instance.problem.group_count()),
      touched_(instance.problem.group_count() + 1) {
  for (const Units own : instance.problem.own)
    holdings_.push_back({instance.coarse(own), instance.coarse(own)});
  for (Index group = 0; group < instance.problem.group_count(); ++group) {
    counter_.tick(instance.problem.ranges_of(group).size());
    count<1>(group);
  }
}

std::span<const Index> Untouched::decide(Index range) {
  const auto groups = instance_.incidence.groups_of(range);
  decisions_.push_back({.range = range, .touched_before = touched_count_});
  Index* const touched = touched_.data() + touched_count_;
  const char* const is_untouched = is_untouched_.data();
  Index size = 0;
  for (const Index group : groups) {
    touched[size] = group;
    size += is_untouched[group];
  }
  touched_count_ += size;
  for (Index i = 0; i < size; ++i) count<-1>(touched[i]);
  counter_.tick(groups.size() / 2 + Work{8} * size + 1);
  return {touched, size};
}

void Untouched::reopen(std::size_t count) {
  for (; decisions_.size() > count; decisions_.pop_back()) {
    const Decision last = decisions_.back();
    while (touched_count_ > last.touched_before) this->count<1>(touched_[--touched_count_]);
  }
}

}  // namespace maxexposure::solver

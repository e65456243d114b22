#include "proof/log.hpp"

#include <algorithm>
#include <memory>
#include <numeric>
#include <utility>

namespace maxexposure::proof {

using solver::Assignment;

/// The groups that leave a subproblem, by the parent's numbers.
struct Log::Fates {
  std::vector<Index> dead;
  std::vector<Id> causes;  // For each of those, what makes its y 0.
  std::vector<Index> gained;
  std::vector<std::pair<Index, Id>> single;  // With the row of its one range.
};

Log::Log(const Model& model, std::span<const Index> set, TextFile& file)
    : model_(model), file_(file), last_(model.row_count()) {
  const auto is_removed = [&](Index range) { return std::ranges::binary_search(set, range); };
  file_.put("pseudo-Boolean proof version 3.0\nf ", last_, ";\nsoli");
  for (Index range = 0; range < model.range_count(); ++range)
    file_.put(is_removed(range) ? " x" : " ~x", range + 1);
  for (Index group = 0; group < model.group_count(); ++group) {
    const bool is_exposed = model.is_exposed(group, is_removed);
    file_.put(is_exposed ? " y" : " ~y", group + 1);
    value_ += is_exposed ? model.weight_of(group) : 0;
  }
  end_line();
}

Id Log::end_line() {
  file_.put(";\n");
  return ++last_;
}

void Log::put_unless(const NodeFacts& facts, Units degree) {
  for (const Index range : facts.decisions) file_.put(" ", degree, " ~x", range + 1);
  file_.put(" >= ", degree, " : ~");
}

Id Log::end_rup(std::span<const Id> reasons, std::span<const Id> more) {
  for (const Id id : reasons) file_.put(" ", id);
  for (const Id id : more) file_.put(" ", id);
  return end_line();
}

Subproblem Log::root() {
  Subproblem whole = whole_problem(model_);
  auto facts = std::make_shared<NodeFacts>();
  facts->groups.resize(model_.group_count());
  std::iota(facts->groups.begin(), facts->groups.end(), Index{0});
  file_.put("pol ", last_, " ", kFineness, " *");
  facts->objective = end_line();
  whole.state = std::move(facts);

  Narrowing how{.assignments = std::vector(model_.range_count(), Assignment::open)};
  std::vector<char> has_group(model_.range_count());
  for (const Index range : whole.pins) has_group[range] = 1;
  for (Index range = 0; range < model_.range_count(); ++range) {
    if (const std::optional<Id> row = model_.protection_of(range)) {
      how.assignments[range] = Assignment::kept;
      how.reasons.push_back(*row);
    } else if (has_group[range] == 0) {
      how.assignments[range] = Assignment::kept;  // It is only left out of the budget.
    } else if (model_.cost_of(range) == 0) {
      // Any set is as good with a free range.
      how.assignments[range] = Assignment::removed;
      file_.put("red 1 x", range + 1, " >= 1 : x", range + 1, " -> 1");
      end_line();
    }
  }
  return narrow(whole, how);
}

Id Log::bound(const Subproblem& problem, const Pricing& pricing) {
  const NodeFacts& facts = facts_of(problem);
  file_.put("pol ", facts.objective);
  for (Index group = 0; group < problem.group_count(); ++group) {
    for (Index pin = problem.start[group]; pin < problem.start[group + 1]; ++pin) {
      if (problem.multipliers[pin] == 0) continue;
      file_.put(" ", model_.row_of(facts.groups[group], problem.origin[problem.pins[pin]]), " ",
                problem.multipliers[pin], " * +");
    }
  }
  if (pricing.denominator > 1) file_.put(" ", pricing.denominator, " *");
  file_.put(" ", facts.budget, " ", pricing.numerator, " * +");
  return end_line();
}

Subproblem Log::narrow(const Subproblem& parent, const Narrowing& how) {
  const NodeFacts& facts = facts_of(parent);
  auto next = std::make_shared<NodeFacts>();
  next->decisions = facts.decisions;
  next->first = how.decision ? last_ + 1 : facts.first;
  if (how.decision) next->decisions.push_back(parent.origin[*how.decision]);
  Subproblem child;
  const Fates fates = fates_in(parent, how, facts, child, *next);
  Relaxation::balance(child);
  next->objective = narrow_objective(parent, how, facts, fates);
  next->budget = narrow_budget(parent, how, facts);
  child.state = std::move(next);
  return child;
}

Log::Fates Log::fates_in(const Subproblem& parent, const Narrowing& how, const NodeFacts& facts,
                         Subproblem& child, NodeFacts& next) {
  child.gained = parent.gained;
  child.removed = parent.removed;
  std::vector<Index> local(parent.range_count());
  for (Index range = 0; range < parent.range_count(); ++range) {
    local[range] = child.range_count();
    if (how.assignments[range] == Assignment::open) {
      child.origin.push_back(parent.origin[range]);
      child.own.push_back(parent.own[range]);
    } else if (how.assignments[range] == Assignment::removed) {
      child.gained += parent.own[range];
      child.removed.push_back(parent.origin[range]);
    }
  }
  Fates fates;
  auto dropped = how.dropped.begin();
  for (Index group = 0; group < parent.group_count(); ++group) {
    const auto ranges = parent.ranges_of(group);
    const auto row_of = [&](Index range) { return model_.row_of(facts.groups[group], parent.origin[range]); };
    const auto kept =
        std::ranges::find(ranges, Assignment::kept, [&](Index range) { return how.assignments[range]; });
    if (dropped != how.dropped.end() && dropped->group == group) {
      file_.put("rup 1 ~y", facts.groups[group] + 1);
      put_unless(facts, 1);
      for (const Index range : ranges) file_.put(" ", row_of(range));
      fates.causes.push_back(end_rup({&(dropped++)->reason, 1}));
    } else if (kept != ranges.end()) {
      fates.causes.push_back(row_of(*kept));
    }
    if (fates.causes.size() > fates.dead.size()) {
      fates.dead.push_back(group);
      continue;
    }
    for (Index pin = parent.start[group]; pin < parent.start[group + 1]; ++pin) {
      if (how.assignments[parent.pins[pin]] != Assignment::open) continue;
      child.pins.push_back(local[parent.pins[pin]]);
      child.multipliers.push_back(parent.multipliers[pin]);
    }
    const std::size_t count = child.pins.size() - child.start.back();
    if (count == 0) {
      child.gained += parent.weight[group];
      fates.gained.push_back(group);
    } else if (count == 1) {
      child.own[child.pins.back()] += parent.weight[group];
      fates.single.emplace_back(group, model_.row_of(facts.groups[group], child.origin[child.pins.back()]));
      child.pins.pop_back();
      child.multipliers.pop_back();
    } else {
      child.weight.push_back(parent.weight[group]);
      child.start.push_back(static_cast<Index>(child.pins.size()));
      next.groups.push_back(facts.groups[group]);
    }
  }
  return fates;
}

/// What is lost is cancelled by one lemma, and what is gained is weakened away. A group with one range left
/// gives its weight to that range.
Id Log::narrow_objective(const Subproblem& parent, const Narrowing& how, const NodeFacts& facts,
                         const Fates& fates) {
  Units lost = 0;
  const auto lose = [&](Units weight, const char* letter, Index number) {
    file_.put(lost == 0 ? "rup " : " ", weight, letter, number + 1);
    lost += weight;
  };
  for (const Index group : fates.dead) lose(parent.weight[group], " ~y", facts.groups[group]);
  for (Index range = 0; range < parent.range_count(); ++range) {
    if (how.assignments[range] == Assignment::kept && parent.own[range] > 0)
      lose(parent.own[range], " ~x", parent.origin[range]);
  }
  if (lost > 0) {
    put_unless(facts, lost);
    end_rup(how.reasons, fates.causes);
  }
  file_.put("pol ", facts.objective);
  if (lost > 0) file_.put(" ", last_, " +");
  for (const auto& [group, row] : fates.single) file_.put(" ", row, " ", parent.weight[group], " * +");
  for (const Index group : fates.gained) file_.put(" y", facts.groups[group] + 1, " w");
  for (Index range = 0; range < parent.range_count(); ++range) {
    if (how.assignments[range] == Assignment::removed && parent.own[range] > 0 && range != how.decision)
      file_.put(" x", parent.origin[range] + 1, " w");
  }
  return end_line();
}

Id Log::narrow_budget(const Subproblem& parent, const Narrowing& how, const NodeFacts& facts) {
  if (how.decision) return facts.budget;
  const auto cost_if = [&](Index range, Assignment assignment) {
    return how.assignments[range] == assignment ? model_.cost_of(parent.origin[range]) : 0;
  };
  Units spent = 0;
  for (Index range = 0; range < parent.range_count(); ++range) {
    const Units cost = cost_if(range, Assignment::removed);
    if (cost > 0) file_.put(spent == 0 ? "rup " : " ", cost, " x", parent.origin[range] + 1);
    spent += cost;
  }
  if (spent > 0) {
    put_unless(facts, spent);
    end_rup(how.reasons);
  }
  file_.put("pol ", facts.budget);
  if (spent > 0) file_.put(" ", last_, " +");
  for (Index range = 0; range < parent.range_count(); ++range) {
    if (cost_if(range, Assignment::kept) > 0) file_.put(" x", parent.origin[range] + 1, " w");
  }
  return end_line();
}

void Log::close(const Subproblem& problem, Id reason) {
  const NodeFacts& facts = facts_of(problem);
  file_.put("rup");
  put_unless(facts, 1);
  refutation_ = end_rup({&reason, 1});
  if (!facts.decisions.empty()) file_.put("del range ", facts.first, " ", refutation_, ";\n");
}

std::int64_t Log::conclude_bounded(const Subproblem& whole, const Pricing& pricing) {
  file_.put("pol ", Model::kBudgetRow, " ", pricing.numerator, " *");
  for (Index group = 0; group < whole.group_count(); ++group) {
    for (Index pin = whole.start[group]; pin < whole.start[group + 1]; ++pin) {
      if (whole.multipliers[pin] == 0) continue;
      file_.put(" ", model_.row_of(group, whole.pins[pin]), " ", whole.multipliers[pin], " * ",
                pricing.denominator, " * +");
    }
  }
  Wide bound = pricing.bound;
  for (Index range = 0; range < whole.range_count(); ++range) {
    const std::optional<Id> row = model_.protection_of(range);
    if (row && pricing.leads[range] > 0) {
      file_.put(" ", *row, " ", fmt::format("{}", pricing.leads[range]), " * +");
      bound -= pricing.leads[range];
    } else if (pricing.leads[range] != 0) {
      file_.put(" x", range + 1, " w");
    }
  }
  file_.put(" ", pricing.denominator, " d ", kFineness, " d");
  const auto most = static_cast<std::int64_t>(bound / pricing.denominator / kFineness);
  conclude(most, end_line());
  return most;
}

void Log::conclude(std::int64_t bound, Id reason) {
  file_.put("output NONE;\nconclusion BOUNDS ", -bound, " : ", reason, " ", -value_,
            ";\nend pseudo-Boolean proof;\n");
}

}  // namespace maxexposure::proof

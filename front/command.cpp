#include "command.hpp"

#include <algorithm>
#include <array>

#include "maxexposure/errors.hpp"

namespace maxexposure::front {

std::span<const Command> commands() {
  static const std::array all = {
      solve_command(), evaluate_command(), curve_command(), fortify_command(),
      rank_command(),  hazard_command(),   risk_command(),  export_command(),
  };
  return all;
}

const Command& command_of(const Question& question) {
  const auto found = std::ranges::find(commands(), question.command, &Command::name);
  if (found == commands().end()) throw UsageError("there is no command " + question.command);
  return *found;
}

void check(const Question& question) {
  if (question.cases == std::size_t{0}) throw UsageError("--cases must be 1 or more");
  if (const auto own = command_of(question).check) own(question);
}

Answer answer(const Question& question, const Dataset& dataset, SolveOptions options) {
  options.k = question.k.value_or(0);
  options.protected_ranges = dataset.protected_ranges;
  options.gap = question.gap.value_or(0);
  options.seed = question.seed.value_or(0);
  return command_of(question).ask(question, dataset, options);
}

std::string_view note_on_costs(const Question& question, const Dataset& dataset) {
  if (question.budget) return dataset.costs.empty() ? "each removal costs 1, as there is no --cost" : "";
  const bool counts_removals = question.k || question.target;
  return counts_removals && !dataset.costs.empty()
             ? "the costs are not used without --budget; each removal counts as 1"
             : "";
}

std::vector<Index> spared_in(const Dataset& dataset) {
  std::vector<Index> ranges = dataset.protected_ranges;
  ranges.insert(ranges.end(), dataset.failed_ranges.begin(), dataset.failed_ranges.end());
  return ranges;
}

QuestionOption gap_option() {
  return {"gap", &Question::gap, "FRACTION", "Stop once the bounds are within this fraction of each other"};
}

QuestionOption seed_option() { return {"seed", &Question::seed, "N", "The seed of the local search (0)"}; }

QuestionOption budget_option() {
  return {"budget", &Question::budget, "X", "In place of -k: the most that the removals may cost"};
}

}  // namespace maxexposure::front

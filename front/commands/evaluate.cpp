// What given losses expose.
#include <algorithm>

#include <fmt/format.h>

#include "command.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure::front {
namespace {

Answer ask_evaluate(const Question& question, const Dataset& dataset, const SolveOptions& /*options*/) {
  std::vector<Index> removed = find_ranges(dataset, question.remove);
  removed.insert(removed.end(), question.remove_ranges.begin(), question.remove_ranges.end());
  for (const Index range : removed) {
    if (std::ranges::binary_search(dataset.protected_ranges, range))
      throw UsageError(fmt::format("{:?} is both protected and removed", dataset.range_ids[range]));
  }
  return evaluate(dataset.coverage, removed);
}

}  // namespace

Command evaluate_command() {
  return {
      .name = "evaluate",
      .help = "Count what given losses expose",
      .examples = R"(Example:
  maxexposure evaluate people.csv radars.csv --radius 230km --remove KOKX,KDIX)",
      .options = {{"remove", &Question::remove, "A,B", "The ids of the lost ranges; may be repeated", true}},
      .ask = ask_evaluate};
}

}  // namespace maxexposure::front

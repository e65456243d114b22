#include "question.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include <fmt/format.h>

#include "maxexposure/errors.hpp"

namespace maxexposure::front {
namespace {

bool is_from_paper(const std::string& algorithm) {
  return algorithm != "exact" && algorithm != "local-search";
}

paper::Options paper_options(const Question& question, const SolveOptions& common) {
  paper::Options options{.k = common.k,
                         .alpha = question.alpha,
                         .time_limit = common.time_limit,
                         .threads = common.threads,
                         .seed = common.seed,
                         .stop = common.stop,
                         .on_progress = common.on_progress};
  if (question.epsilon) options.epsilon = *question.epsilon;
  if (question.blocks) options.blocks = *question.blocks;
  if (question.memory_limit) {
    constexpr std::size_t kMebibyte = std::size_t{1} << 20U;
    options.memory_limit_bytes = std::min(*question.memory_limit, SIZE_MAX / kMebibyte) * kMebibyte;
  }
  return options;
}

Result run_solver(const Question& question, const Dataset& dataset, const SolveOptions& options) {
  const Coverage& coverage = dataset.coverage;
  if (question.budget) return solve_budget(coverage, dataset.costs, *question.budget, options);
  if (question.target) {
    const double weight =
        question.is_target_percent ? percent_of_covered(coverage, *question.target) : *question.target;
    return solve_target(coverage, weight, options);
  }
  if (is_from_paper(question.algorithm))
    return paper::solve(question.algorithm, dataset, paper_options(question, options));
  return question.algorithm == "exact" ? solve(coverage, options) : local_search(coverage, options);
}

Result run_evaluate(const Question& question, const Dataset& dataset) {
  for (const Index range : question.remove) {
    if (std::ranges::binary_search(dataset.protected_ranges, range))
      throw UsageError(fmt::format("{:?} is both protected and removed", dataset.range_ids[range]));
  }
  return evaluate(dataset.coverage, question.remove);
}

}  // namespace

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names = {"exact", "local-search"};
  for (const std::string_view name : paper::algorithms()) names.emplace_back(name);
  return names;
}

void check(const Question& question, bool has_protected, bool has_failed) {
  const std::array given = {question.k.has_value(), question.target.has_value(), question.budget.has_value()};
  if (question.command == Command::solve && std::ranges::count(given, true) != 1)
    throw UsageError("solve needs just one of -k, --target and --budget");
  if (question.target && question.gap > 0) throw UsageError("--gap does not go with --target");

  const std::string& name = question.algorithm;
  const auto refuse_if = [&](bool is_ignored, std::string_view option) {
    if (is_ignored) throw UsageError(fmt::format("{} does not go with --algorithm {}", option, name));
  };
  refuse_if(question.alpha && !name.starts_with("greedy-"), "--alpha");
  refuse_if(question.epsilon && !name.starts_with("ptas-"), "--epsilon");
  refuse_if(question.blocks && !name.starts_with("ptas-"), "--blocks");
  refuse_if(question.memory_limit && !is_from_paper(name), "--memory-limit");
  refuse_if(question.gap > 0 && is_from_paper(name), "--gap");
  refuse_if(has_protected && is_from_paper(name), "--protected");
  refuse_if(has_failed && is_from_paper(name), "--failed");
  refuse_if(question.target && name != "exact", "--target");
  refuse_if(question.budget && name != "exact", "--budget");
}

std::string_view note_on_costs(const Question& question, const Dataset& dataset) {
  if (question.budget) return dataset.costs.empty() ? "each removal costs 1, as there is no --cost" : "";
  const bool counts_removals = question.k || question.target;
  return counts_removals && !dataset.costs.empty()
             ? "the costs are not used without --budget; each removal counts as 1"
             : "";
}

Answer answer(const Question& question, const Dataset& dataset, SolveOptions options) {
  if (question.command == Command::evaluate) return run_evaluate(question, dataset);
  options.k = question.k.value_or(0);
  options.protected_ranges = dataset.protected_ranges;
  options.gap = question.gap;
  options.seed = question.seed;
  if (question.command == Command::curve) return curve(dataset.coverage, options);
  if (question.command == Command::fortify) return fortify(dataset.coverage, question.q, options);
  return run_solver(question, dataset, options);
}

}  // namespace maxexposure::front

// The worst losses: for a count, a target or a budget, and by any of the algorithms.
#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "command.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/paper.hpp"

namespace maxexposure::front {
namespace {

constexpr std::string_view kExamples =
    R"(The paper's algorithms, where OPT is the most that k removals expose:
  NAME               RANGES                        REMOVES AT MOST    EXPOSES AT LEAST
  greedy-bicriteria  any                           alpha k            a share of OPT
  intervals          intervals on a line           k                  OPT
  unit-cell          equal rectangles, one cell    k                  OPT
  flattened          equal rectangles, few cells   k                  OPT
  grid               equal rectangles              4k                 OPT
  ptas-budget        equal rectangles              (1 + epsilon) k    OPT
  ptas-points        equal rectangles              k                  (1 - epsilon) OPT
  similar-fat        rectangles, sides within 1:c  (ceil(c) + 1)^2 k  OPT
  greedy-squares     rectangles, aspect up to 1:a  alpha ceil(a) k    alpha / k of OPT

Examples:
  maxexposure solve people.csv radars.csv --radius 230km -k 5
  maxexposure solve people.csv radars.csv --radius 230km --target 25% --report worst.html
  maxexposure solve people.csv radars.csv --radius 230km -k 3 --protected KOKX --failed KSOX,KNKX
  maxexposure solve people.csv masts.csv --radius 2km --cost effort --budget 12.5
  maxexposure solve people.csv masts.csv --radius-column reach --unit km --weight residents -k 10
  maxexposure solve tracts.shp drive_times.geojson --weight POP2020 -k 3 --output worst.gpkg
  maxexposure solve population.tif cells.xlsx --radius 1km --group-by mast -k 10
  maxexposure solve --pairs trips.csv --point-id tract --range-id station --distance minutes --within 8 -k 3
  maxexposure solve --hypergraph graph.hgr -k 20 --time-limit 60
  maxexposure solve people.csv sensors.csv --size 200,200 -k 10 --algorithm ptas-points --epsilon 0.25
  maxexposure solve people.csv radars.csv --radius 230km -k 5 --proof proof

Ctrl-C prints the best result so far.)";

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
  if (question.blocks == "dp") options.blocks = paper::Blocks::dp;
  if (question.memory_limit) {
    constexpr std::size_t kMebibyte = std::size_t{1} << 20U;
    options.memory_limit_bytes = std::min(*question.memory_limit, SIZE_MAX / kMebibyte) * kMebibyte;
  }
  return options;
}

Answer ask_solve(const Question& question, const Dataset& dataset, const SolveOptions& options) {
  const Coverage& coverage = dataset.coverage;
  if (question.cases)
    return separate_cases(coverage, *question.cases, options, question.budget, dataset.costs);
  if (question.budget) return solve_budget(coverage, dataset.costs, *question.budget, options);
  if (const std::optional<Amount>& target = question.target) {
    return solve_target(
        coverage, target->is_percent ? percent_of_covered(coverage, target->value) : target->value, options);
  }
  if (is_from_paper(question.algorithm))
    return paper::solve(question.algorithm, dataset, paper_options(question, options));
  return question.algorithm == "exact" ? solve(coverage, options) : local_search(coverage, options);
}

void check_solve(const Question& question) {
  const std::array given = {question.k.has_value(), question.target.has_value(), question.budget.has_value()};
  if (std::ranges::count(given, true) != 1)
    throw UsageError("solve needs just one of -k, --target and --budget");
  if (question.target && question.gap > 0) throw UsageError("--gap does not go with --target");

  if (question.target && question.cases) throw UsageError("--cases does not go with --target");

  if (!question.proof.empty() && (question.target || question.cases || question.gap > 0))
    throw UsageError(
        "--proof is for one answer to -k or --budget, and does not go with --target, --cases or --gap");

  const std::string& name = question.algorithm;
  const auto refuse_if = [&](bool is_ignored, std::string_view option) {
    if (is_ignored) throw UsageError(fmt::format("{} does not go with --algorithm {}", option, name));
  };
  refuse_if(question.alpha && !name.starts_with("greedy-"), "--alpha");
  refuse_if(question.epsilon && !name.starts_with("ptas-"), "--epsilon");
  refuse_if(!question.blocks.empty() && !name.starts_with("ptas-"), "--blocks");
  refuse_if(question.memory_limit && !is_from_paper(name), "--memory-limit");
  refuse_if(question.gap > 0 && is_from_paper(name), "--gap");
  refuse_if(question.has_protected && is_from_paper(name), "--protected");
  refuse_if(question.has_failed && is_from_paper(name), "--failed");
  refuse_if(question.target && name != "exact", "--target");
  refuse_if(question.cases && name != "exact", "--cases");
  refuse_if(!question.proof.empty() && name != "exact", "--proof");
  refuse_if(question.budget && name != "exact", "--budget");
}

}  // namespace

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names = {"exact", "local-search"};
  for (const std::string_view name : paper::algorithms()) names.emplace_back(name);
  return names;
}

Command solve_command() {
  using Q = Question;
  const auto for_paper = [](QuestionOption option) {
    option.group = "For the paper's algorithms";
    return option;
  };
  return {
      .name = "solve",
      .help = "Find the worst k losses, and prove it",
      .examples = kExamples,
      .options =
          {{"k", &Q::k, "N", "The most ranges to remove"},
           {"target", &Q::target, "W|W%",
            "In place of -k: find the fewest losses that newly expose this weight, or share of the "
            "covered weight"},
           budget_option(),
           {"cases", &Q::cases, "N", "List N worst cases that share no range"},
           {.name = "algorithm",
            .member = &Q::algorithm,
            .value_name = "NAME",
            .help = "exact (the default), local-search for a good set quickly, or one of the paper's (below)",
            .choices = algorithm_names()},
           {"proof", &Q::proof, "FOLDER", "Write a model and a proof that VeriPB checks"},
           gap_option(),
           seed_option(),
           for_paper({"alpha", &Q::alpha, "N",
                      "How much to take: greedy-bicriteria (k), greedy-squares (ceil(sqrt k))"}),
           for_paper({"epsilon", &Q::epsilon, "X", "The slack of ptas-budget and ptas-points (0.5)"}),
           for_paper({.name = "blocks",
                      .member = &Q::blocks,
                      .value_name = "exact|dp",
                      .help = "How those two solve a block (exact)",
                      .choices = {"exact", "dp"}}),
           for_paper({"memory_limit", &Q::memory_limit, "MIB", "For a dynamic program's states (1024)"})},
      .takes_costs = true,
      .check = check_solve,
      .ask = ask_solve};
}

}  // namespace maxexposure::front

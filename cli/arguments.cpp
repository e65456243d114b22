#include "arguments.hpp"

#include <algorithm>
#include <cctype>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "examples.hpp"
#include "generate.hpp"
#include "input_flags.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/version.hpp"
#include "numbers.hpp"

namespace maxexposure::cli {
namespace {

void add_common(CLI::App& app, Arguments& arguments) {
  add_number<unsigned>(app, "--threads", arguments.input.threads, "The most threads to use (all cores)");
  app.add_flag("--quiet", arguments.quiet, "No progress and no notes");
  add_input(app, arguments.input);
  const std::string group = "The state of the ranges (by their ids)";
  add_ids(app, "--protected", arguments.protected_ids, "These cannot fail")->group(group);
  add_ids(app, "--failed", arguments.failed_ids, "These have failed, and do not count towards k or a budget")
      ->group(group);
}

void add_result_options(CLI::App& app, Arguments& arguments, const std::string& limit_help) {
  add_number<double>(app, "--time-limit", arguments.time_limit, limit_help)->type_name("SECONDS");
  app.add_flag("--json", arguments.json, "Print the result as one JSON object");
  const auto add_picture = [&](const std::string& name, std::string& target, const std::string& help) {
    const auto set = [&arguments, &target, name](const std::string& path) {
      if (path.empty()) throw UsageError(name + " needs a file's name");
      target = path;
      arguments.input.keep_rows = true;
    };
    return app.add_option_function<std::string>(name, set, help);
  };
  add_picture("--report", arguments.report, "Write a page with a map, which opens offline")
      ->type_name("FILE.html");
  add_picture("--plot", arguments.plot, "Draw the map, or a curve's chart")->type_name("FILE.svg");
}

void add_search_options(CLI::App& app, Arguments& arguments) {
  add_result_options(app, arguments, "Stop with the best answer and its bounds, this long after the start");
  add_number<double>(app, "--gap", arguments.question.gap,
                     "Stop once the bounds are within this fraction of each other")
      ->type_name("FRACTION");
  add_number<std::uint64_t>(app, "--seed", arguments.question.seed, "For the local search (0)");
}

void add_budget_options(CLI::App& app, Arguments& arguments) {
  add_number<double>(app, "--budget", arguments.question.budget,
                     "In place of -k: the most that the removals may cost");
  add_input(app, arguments.input, "cost");
}

void add_layer_options(CLI::App& app, Arguments& arguments) {
  const auto add_output = [&](const std::string& name, Layers layers, const std::string& help) {
    const auto add = [&arguments, layers](const std::string& path) {
      if (std::ranges::count(arguments.outputs, path, &std::pair<std::string, Layers>::first) > 0)
        throw UsageError("two outputs have the same name");
      arguments.outputs.emplace_back(path, layers);
      arguments.input.keep_rows = true;
    };
    app.add_option_function<std::string>(name, add, help)->type_name("FILE");
  };
  add_output("--output", Layers::both, "Write the points and ranges, marked, as .gpkg, .geojson or .csv");
  add_output("--output-points", Layers::points, "The same, with only the points");
  add_output("--output-ranges", Layers::ranges, "The same, with only the ranges");
}

CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& help, Arguments& arguments,
                      Command command) {
  return *app.add_subcommand(name, help)->callback([&arguments, command] {
    arguments.question.command = command;
  });
}

void add_paper_options(CLI::App& app, Arguments& arguments) {
  const std::string group = "For the paper's algorithms";
  add_number<std::size_t>(app, "--alpha", arguments.question.alpha,
                          "How much to take: greedy-bicriteria (k), greedy-squares (ceil(sqrt k))")
      ->group(group);
  add_number<double>(app, "--epsilon", arguments.question.epsilon,
                     "The slack of ptas-budget and ptas-points (0.5)")
      ->group(group);
  const auto set_blocks = [&arguments](const std::string& name) {
    arguments.question.blocks = name == "dp" ? paper::Blocks::dp : paper::Blocks::exact;
  };
  app.add_option_function<std::string>("--blocks", set_blocks, "How those two solve a block (exact)")
      ->type_name("exact|dp")
      ->check(CLI::IsMember({"exact", "dp"}).description(""))
      ->group(group);
  add_number<std::size_t>(app, "--memory-limit", arguments.question.memory_limit,
                          "For a dynamic program's states (1024)")
      ->type_name("MIB")
      ->group(group);
}

void check(const Arguments& arguments) {
  const front::Question& question = arguments.question;
  front::check(question, !arguments.protected_ids.empty(), !arguments.failed_ids.empty());
  if (!arguments.input.cost.empty() && !question.budget && (question.k || question.target))
    throw UsageError("--cost needs --budget, the most that the removals may cost");
}

void add_solve(CLI::App& parent, Arguments& arguments) {
  CLI::App& app =
      add_command(parent, "solve", "Find the worst k losses, and prove it", arguments, Command::solve);
  app.footer(kSolveExamples);
  add_number<std::size_t>(app, "-k", arguments.question.k, "The most ranges to remove");
  const auto set_target = [&arguments](const std::string& text) {
    arguments.question.is_target_percent = text.ends_with('%');
    arguments.question.target = number_in<double>(
        text.substr(0, text.size() - (arguments.question.is_target_percent ? 1 : 0)), "--target");
  };
  app.add_option_function<std::string>("--target", set_target,
                                       "In place of -k: find the fewest losses that newly expose this "
                                       "weight, or share of the covered weight")
      ->type_name("W|W%");
  add_budget_options(app, arguments);
  app.add_option("--algorithm", arguments.question.algorithm,
                 "exact (the default), local-search for a good set quickly, or one of the paper's (below)")
      ->type_name("NAME")
      ->check(CLI::IsMember(front::algorithm_names()).description(""));
  add_search_options(app, arguments);
  add_layer_options(app, arguments);
  add_paper_options(app, arguments);
  add_common(app, arguments);
}

void add_evaluate(CLI::App& parent, Arguments& arguments) {
  CLI::App& app =
      add_command(parent, "evaluate", "Count what given losses expose", arguments, Command::evaluate);
  app.footer(kEvaluateExamples);
  add_ids(app, "--remove", arguments.removed_ids, "The ids of the lost ranges; may be repeated")->required();
  add_result_options(app, arguments, "As for solve; a count is never cut short");
  add_layer_options(app, arguments);
  add_common(app, arguments);
}

void add_curve(CLI::App& parent, Arguments& arguments) {
  CLI::App& app = add_command(parent, "curve", "Find the worst case for each number of losses", arguments,
                              Command::curve);
  app.footer(kCurveExamples);
  add_number<std::size_t>(app, "-k", arguments.question.k, "The greatest number of ranges to remove")
      ->required();
  add_search_options(app, arguments);
  app.add_option("--output", arguments.to, "Write the table as .csv")
      ->type_name("FILE")
      ->check([](const std::string& path) { return path.empty() ? "the value is empty" : ""; });
  add_common(app, arguments);
}

void add_fortify(CLI::App& parent, Arguments& arguments) {
  CLI::App& app = add_command(parent, "fortify", "Choose the ranges to protect", arguments, Command::fortify);
  app.footer(kFortifyExamples);
  add_number<std::size_t>(app, "-k", arguments.question.k, "The most ranges that are then lost")->required();
  add_number<std::size_t>(app, "-q", arguments.question.q, "The most ranges to protect")->required();
  add_search_options(app, arguments);
  add_layer_options(app, arguments);
  add_common(app, arguments);
}

void add_export(CLI::App& parent, Arguments& arguments) {
  CLI::App& app = add_command(parent, "export", "Write the problem for another solver", arguments,
                              Command::export_problem);
  app.footer(kExportExamples);
  app.add_option("--to", arguments.to, "A model as .lp or .mps, or the instance as .hgr")
      ->type_name("FILE")
      ->required();
  add_number<std::size_t>(app, "-k", arguments.question.k, "The most ranges to remove, for .lp and .mps");
  add_budget_options(app, arguments);
  add_common(app, arguments);
}

std::string for_shell(std::string_view word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("-_./,:%+=").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + '\'';
}

}  // namespace

void describe(CLI::App& app, Arguments& arguments) {
  app.name("maxexposure")->description("Which k facilities, if lost, leave the most people uncovered?");
  app.set_version_flag("--version", fmt::format("maxexposure {}", version()));
  app.require_subcommand(1)->footer(kExamples);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  add_solve(app, arguments);
  add_evaluate(app, arguments);
  add_curve(app, arguments);
  add_fortify(app, arguments);
  add_export(app, arguments);
  add_generate(app, arguments.generate);
}

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
  Arguments arguments;
  CLI::App app;
  describe(app, arguments);

  const auto advice = [&] {
    const auto commands = app.get_subcommands();
    return fmt::format("see maxexposure {}--help", commands.empty() ? "" : commands[0]->get_name() + ' ');
  };
  try {
    app.parse(count, words);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty()) throw UsageError("start with a command, such as solve; " + advice());
    throw UsageError(fmt::format("{}; {}", error.what(), advice()));
  }
  arguments.command_line = "maxexposure";
  for (int i = 1; i < count; ++i) arguments.command_line += ' ' + for_shell(words[i]);
  if (!arguments.generate) check(arguments);
  return arguments;
}

}  // namespace maxexposure::cli

#include "arguments.hpp"

#include <algorithm>
#include <cctype>

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "flags.hpp"
#include "generate.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/version.hpp"
#include "numbers.hpp"

namespace maxexposure::cli {
namespace {

constexpr const char* kExamples = R"(Examples:
  maxexposure solve people.csv radars.csv --radius 230km -k 5
  maxexposure evaluate people.csv radars.csv --radius 230km --remove KOKX,KDIX
  maxexposure curve people.csv radars.csv --radius 230km -k 10
  maxexposure fortify people.csv radars.csv --radius 230km -k 5 -q 3
  maxexposure rank people.csv radars.csv --radius 230km
  maxexposure hazard people.csv radars.csv --radius 230km --spread 300km
  maxexposure risk people.csv radars.csv --radius 230km --odds 0.05
  maxexposure export people.csv radars.csv --radius 230km -k 5 --to model.lp

Run "maxexposure COMMAND --help" for a command's options.)";

void add_common(CLI::App& app, Arguments& arguments) {
  add_number<unsigned>(app, "--threads", arguments.input.threads, "The most threads to use (all cores)");
  app.add_flag("--quiet", arguments.quiet, "No progress and no notes");
  add_input(app, arguments.input);
  const std::string group = "The state of the ranges (by their ids)";
  add_ids(app, "--protected", arguments.protected_ids, "Ranges that cannot fail")->group(group);
  add_ids(app, "--failed", arguments.failed_ids,
          "Ranges that have failed, and do not count towards k or a budget")
      ->group(group);
}

void add_result_options(CLI::App& app, Arguments& arguments) {
  add_number<double>(app, "--time-limit", arguments.time_limit,
                     "Stop with the best answer and its bounds, this long after the start")
      ->type_name("SECONDS");
  app.add_flag("--json", arguments.json, "Print the result as one JSON object");
  app.add_flag("--for-plugin", arguments.is_for_plugin)->group("");
  add_text(app, "--by", arguments.by, "Split the answer by a column of the points, such as a district")
      ->type_name("COL")
      ->each([&arguments](const std::string&) { arguments.input.keep_rows = true; });
  add_text(app, "--by-table", arguments.by_table, "Write that split as .csv")
      ->type_name("FILE")
      ->needs("--by");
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

void add_command(CLI::App& parent, const front::Command& command, Arguments& arguments) {
  CLI::App& app = *parent.add_subcommand(std::string(command.name), std::string(command.help));
  app.footer(std::string(command.examples));
  app.callback([&arguments, &command] { arguments.question.command = command.name; });
  for (const front::QuestionOption& option : command.options)
    add_question_option(app, option, arguments.question, arguments.input);
  if (command.takes_costs) add_input(app, arguments.input, "cost");
  if (command.writes == front::Writes::nothing) {
    add_text(app, "--to", arguments.to, "A model as .lp, .mps or .opb, or the instance as .hgr")
        ->type_name("FILE")
        ->required();
  } else {
    add_result_options(app, arguments);
    const char* const table = command.writes == front::Writes::table ? "--output,--table" : "--table";
    add_text(app, table, arguments.table, "Write the answer's table as .csv")->type_name("FILE");
  }
  if (command.writes == front::Writes::layers) add_layer_options(app, arguments);
  add_common(app, arguments);
}

void check(Arguments& arguments) {
  front::Question& question = arguments.question;
  question.has_protected = !arguments.protected_ids.empty();
  question.has_failed = !arguments.failed_ids.empty();
  front::check(question);
  arguments.input.later_tests = question.build;
  if (!arguments.input.cost.empty() && !question.budget && (question.k || question.target))
    throw UsageError("--cost needs --budget, the most that the removals may cost");
  const auto is_a_layer = [&](const std::string& path) {
    return std::ranges::count(arguments.outputs, path, &std::pair<std::string, Layers>::first) > 0;
  };
  if (is_a_layer(arguments.table) || is_a_layer(arguments.by_table) ||
      (!arguments.table.empty() && arguments.table == arguments.by_table))
    throw UsageError("two outputs have the same name");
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
  app.allow_windows_style_options(false);  // A path may start with a slash there too.
  app.set_version_flag("--version", fmt::format("maxexposure {}", version()));
  app.require_subcommand(1)->footer(kExamples);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  for (const front::Command& command : front::commands()) add_command(app, command, arguments);
  add_generate(app, arguments.generate);
}

std::optional<Arguments> parse_arguments(const std::vector<std::string>& words) {
  Arguments arguments;
  CLI::App app;
  describe(app, arguments);

  const auto advice = [&] {
    const auto commands = app.get_subcommands();
    return fmt::format("see maxexposure {}--help", commands.empty() ? "" : commands[0]->get_name() + ' ');
  };
  try {
    app.parse(std::vector(words.rbegin(), words.rend() - (words.empty() ? 0 : 1)));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    if (app.get_subcommands().empty()) throw UsageError("start with a command, such as solve; " + advice());
    throw UsageError(fmt::format("{}; {}", error.what(), advice()));
  }
  arguments.command_line = "maxexposure";
  for (std::size_t i = 1; i < words.size(); ++i) arguments.command_line += ' ' + for_shell(words[i]);
  if (!arguments.generate) check(arguments);
  return arguments;
}

}  // namespace maxexposure::cli

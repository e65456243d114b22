#include "arguments.hpp"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include "generate.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/version.hpp"
#include "numbers.hpp"

namespace maxexposure::cli {
namespace {

constexpr const char* kExamples = R"(Examples:
  maxexposure solve towns.csv radars.csv --radius 230km -k 5
  maxexposure evaluate towns.csv radars.csv --radius 230km --remove KOKX,KDIX
  maxexposure export towns.csv radars.csv --radius 230km -k 5 --to model.lp

Run "maxexposure COMMAND --help" for a command's options.)";

constexpr const char* kSolveExamples = R"(Examples:
  maxexposure solve towns.csv radars.csv --radius 230km -k 5
  maxexposure solve people.csv masts.csv --radius-column reach --unit km --weight residents -k 10
  maxexposure solve --pairs covers.csv --point-id tract --range-id station -k 3 --json
  maxexposure solve --hypergraph graph.hgr -k 20 --time-limit 60

Ctrl-C prints the best result so far.)";

constexpr const char* kEvaluateExamples = R"(Example:
  maxexposure evaluate towns.csv radars.csv --radius 230km --remove KOKX,KDIX)";

constexpr const char* kExportExamples = R"(Examples:
  maxexposure export towns.csv radars.csv --radius 230km -k 5 --to model.lp
  maxexposure export towns.csv radars.csv --radius 230km --to instance.hgr)";

void add_input(CLI::App& app, InputOptions& input) {
  std::string group = "Input (a file may be - for standard input)";
  const auto add = [&](const std::string& name, const std::string& kind, std::string& value,
                       const std::string& help) {
    const auto refuse_empty = [](const std::string& text) {
      return text.empty() ? "the value is empty" : "";
    };
    app.add_option(name, value, help)->type_name(kind)->group(group)->check(refuse_empty);
  };
  add("POINTS", "", input.points, "CSV of the people or assets");
  add("RANGES", "", input.ranges, "CSV of the facilities that cover them");
  add("--pairs", "FILE", input.pairs, "CSV with a row for each point and range that covers it");
  add("--hypergraph", "FILE", input.hypergraph, "hMETIS file: a vertex is a range, a hyperedge a point");
  add("--encoding", "NAME", input.encoding, "Such as windows-1250, where it is not found");
  add("--decimal", "point|comma", input.decimal, "The decimal mark, where the values leave it open");

  group = "Columns (found by name unless given)";
  add("--point-xy", "X,Y", input.point_xy, "A point's place: lon,lat or x,y, or x alone");
  add("--range-xy", "X,Y", input.range_xy, "A range's place");
  add("--crs", "NAME", input.crs, "What places mean: EPSG:4326 or planar");
  add("--weight", "COL", input.weight, "A point's weight: weight, population, pop or demand");
  app.add_flag("--unweighted", input.unweighted, "Count each point as 1")->group(group);
  add("--point-id", "COL", input.point_id, "A point's id");
  add("--range-id", "COL", input.range_id, "A range's id: id, name, or else unique text");

  group = "Shapes (else from columns: radius, or wkt, or xmin, ymin, xmax, ymax)";
  add("--radius", "LENGTH", input.radius, "Of every range; on Earth with m, km, mi, nmi or ft");
  add("--radius-column", "COL", input.radius_column, "Each range's radius");
  add("--unit", "UNIT", input.unit, "Of that column: m, unless its name ends in a unit");
  add("--size", "W,H", input.size, "Rectangles of this size, centred on each place");
}

void add_common(CLI::App& app, Arguments& arguments) {
  add_number<unsigned>(app, "--threads", arguments.input.threads, "The most threads to use (all cores)");
  app.add_flag("--quiet", arguments.quiet, "No progress and no notes");
  add_input(app, arguments.input);
}

void add_result_options(CLI::App& app, Arguments& arguments, const std::string& limit_help) {
  add_number<double>(app, "--time-limit", arguments.time_limit, limit_help)->type_name("SECONDS");
  app.add_flag("--json", arguments.json, "Print the result as one JSON object");
}

CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& help, Arguments& arguments,
                      Command command) {
  return *app.add_subcommand(name, help)->callback([&arguments, command] { arguments.command = command; });
}

void add_solve(CLI::App& parent, Arguments& arguments) {
  CLI::App& app =
      add_command(parent, "solve", "Find the worst k losses, and prove it", arguments, Command::solve);
  app.footer(kSolveExamples);
  add_number<std::size_t>(app, "-k", arguments.k, "The most ranges to remove")->required();
  app.add_option("--algorithm", arguments.algorithm,
                 "exact (the default), or local-search for a good set quickly")
      ->type_name("NAME")
      ->check(CLI::IsMember({"exact", "local-search"}).description(""));
  add_result_options(app, arguments, "Stop with the best set and a bound, this long after the start");
  add_number<double>(app, "--gap", arguments.gap, "Stop once no set can newly expose this fraction more")
      ->type_name("FRACTION");
  add_number<std::uint64_t>(app, "--seed", arguments.seed, "For the local search (0)");
  add_common(app, arguments);
}

void add_evaluate(CLI::App& parent, Arguments& arguments) {
  CLI::App& app =
      add_command(parent, "evaluate", "Count what given losses expose", arguments, Command::evaluate);
  app.footer(kEvaluateExamples);
  app.add_option_function<std::string>(
         "--remove", [&arguments](const std::string& ids) { arguments.remove.push_back(ids); },
         "The ids of the lost ranges; may be repeated")
      ->type_name("A,B")
      ->trigger_on_parse()
      ->required();
  add_result_options(app, arguments, "As for solve; a count is never cut short");
  add_common(app, arguments);
}

void add_export(CLI::App& parent, Arguments& arguments) {
  CLI::App& app = add_command(parent, "export", "Write the problem for another solver", arguments,
                              Command::export_problem);
  app.footer(kExportExamples);
  app.add_option("--to", arguments.to, "A model as .lp or .mps, or the instance as .hgr")
      ->type_name("FILE")
      ->required();
  add_number<std::size_t>(app, "-k", arguments.k, "The most ranges to remove, for .lp and .mps");
  add_common(app, arguments);
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
  Arguments arguments;
  CLI::App app("Which k facilities, if lost, leave the most people uncovered?", "maxexposure");
  app.set_version_flag("--version", fmt::format("maxexposure {}", version()));
  app.require_subcommand(1)->footer(kExamples);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  add_solve(app, arguments);
  add_evaluate(app, arguments);
  add_export(app, arguments);
  add_generate(app, arguments.generate);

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
  return arguments;
}

}  // namespace maxexposure::cli

#include "arguments.hpp"

#include <algorithm>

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

constexpr const char* kSolveExamples =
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
  maxexposure solve towns.csv radars.csv --radius 230km -k 5
  maxexposure solve people.csv masts.csv --radius-column reach --unit km --weight residents -k 10
  maxexposure solve tracts.shp drive_times.geojson --weight POP2020 -k 3 --output worst.gpkg
  maxexposure solve population.tif cells.xlsx --radius 1km --group-by mast -k 10
  maxexposure solve --pairs trips.csv --point-id tract --range-id station --distance minutes --within 8 -k 3
  maxexposure solve --hypergraph graph.hgr -k 20 --time-limit 60
  maxexposure solve people.csv sensors.csv --size 200,200 -k 10 --algorithm ptas-points --epsilon 0.25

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
  add("POINTS", "", input.points, "The people or assets: a table, a GIS layer or a GeoTIFF");
  add("RANGES", "", input.ranges, "The facilities that cover them: a table or a GIS layer");
  add("--pairs", "FILE", input.pairs, "A table with a row for each point and range that covers it");
  add("--matrix", "FILE", input.matrix, "Distances, with a row for each point and a column for each range");
  add("--hypergraph", "FILE", input.hypergraph, "hMETIS file: a vertex is a range, a hyperedge a point");
  add("--point-layer", "NAME", input.point_layer, "The layer or sheet of POINTS, if it has several");
  add("--range-layer", "NAME", input.range_layer, "The same for RANGES, --pairs or --matrix");
  app.add_flag("--skip-invalid", input.skip_invalid, "Leave out bad rows, and say what they weigh")
      ->group(group);
  add("--encoding", "NAME", input.encoding, "Such as windows-1250, where it is not found");
  add("--decimal", "point|comma", input.decimal, "The decimal mark, where the values leave it open");

  group = "Columns (found by name unless given)";
  add("--point-xy", "X,Y", input.point_xy, "A point's place: lon,lat or x,y, or x alone");
  add("--range-xy", "X,Y", input.range_xy, "A range's place");
  add("--weight", "COL", input.weight, "A point's weight: weight, population, pop or demand; or a band");
  app.add_flag("--unweighted", input.unweighted, "Count each point as 1")->group(group);
  add("--point-id", "COL", input.point_id, "A point's id");
  add("--range-id", "COL", input.range_id, "A range's id: id, name, or else unique text");
  add("--group-by", "COL[,COL]", input.group_by,
      "Rows with the same values are one range, and fail together");
  add("--distance", "COL", input.distance, "The distance or time in --pairs");
  add("--within", "X", input.within, "The greatest distance that covers, in the table's unit");

  group = "Coordinate systems (such as EPSG:27700; lon and lat are WGS84)";
  add("--crs", "NAME", input.crs, "For files that state none; or planar, to take the numbers as they are");
  add("--point-crs", "NAME", input.point_crs, "For POINTS, whatever it states");
  add("--range-crs", "NAME", input.range_crs, "For RANGES, whatever it states");

  group = "Shapes (else polygons, or columns: radius, or wkt, or xmin, ymin, xmax, ymax)";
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
  return *app.add_subcommand(name, help)->callback([&arguments, command] { arguments.command = command; });
}

std::vector<std::string> algorithm_names() {
  std::vector<std::string> names = {"exact", "local-search"};
  for (const std::string_view name : paper::algorithms()) names.emplace_back(name);
  return names;
}

void add_paper_options(CLI::App& app, Arguments& arguments) {
  const std::string group = "For the paper's algorithms";
  add_number<std::size_t>(app, "--alpha", arguments.alpha,
                          "How much to take: greedy-bicriteria (k), greedy-squares (ceil(sqrt k))")
      ->group(group);
  add_number<double>(app, "--epsilon", arguments.epsilon, "The slack of ptas-budget and ptas-points (0.5)")
      ->group(group);
  const auto set_blocks = [&arguments](const std::string& name) {
    arguments.blocks = name == "dp" ? paper::Blocks::dp : paper::Blocks::exact;
  };
  app.add_option_function<std::string>("--blocks", set_blocks, "How those two solve a block (exact)")
      ->type_name("exact|dp")
      ->check(CLI::IsMember({"exact", "dp"}).description(""))
      ->group(group);
  add_number<std::size_t>(app, "--memory-limit", arguments.memory_mebibytes,
                          "For a dynamic program's states (1024)")
      ->type_name("MIB")
      ->group(group);
}

/// An option that the algorithm would ignore is refused.
void check_algorithm_options(const Arguments& arguments) {
  const std::string& name = arguments.algorithm;
  const auto refuse = [&](std::string_view option) {
    throw UsageError(fmt::format("{} does not go with --algorithm {}", option, name));
  };
  if (arguments.alpha && !name.starts_with("greedy-")) refuse("--alpha");
  if (arguments.epsilon && !name.starts_with("ptas-")) refuse("--epsilon");
  if (arguments.blocks && !name.starts_with("ptas-")) refuse("--blocks");
  if (arguments.memory_mebibytes && !is_from_paper(name)) refuse("--memory-limit");
  if (arguments.gap > 0 && is_from_paper(name)) refuse("--gap");
}

void add_solve(CLI::App& parent, Arguments& arguments) {
  CLI::App& app =
      add_command(parent, "solve", "Find the worst k losses, and prove it", arguments, Command::solve);
  app.footer(kSolveExamples);
  add_number<std::size_t>(app, "-k", arguments.k, "The most ranges to remove")->required();
  app.add_option("--algorithm", arguments.algorithm,
                 "exact (the default), local-search for a good set quickly, or one of the paper's (below)")
      ->type_name("NAME")
      ->check(CLI::IsMember(algorithm_names()).description(""));
  add_result_options(app, arguments, "Stop with the best set and a bound, this long after the start");
  add_number<double>(app, "--gap", arguments.gap, "Stop once no set can newly expose this fraction more")
      ->type_name("FRACTION");
  add_number<std::uint64_t>(app, "--seed", arguments.seed, "For the local search (0)");
  add_paper_options(app, arguments);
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
  check_algorithm_options(arguments);
  return arguments;
}

}  // namespace maxexposure::cli

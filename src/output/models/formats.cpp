// In LP and MPS, a variable fixed at 1 carries the already exposed weight, as solvers disagree about
// constants.
#include "output/models/formats.hpp"

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "model/exposure.hpp"
#include "output/models/program.hpp"
#include "proof/whole_numbers.hpp"

namespace maxexposure::models {
namespace {

class Text {
 public:
  template <class... Arguments>
  void put(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Arguments>(arguments)...);
  }
  template <class... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    put(format, std::forward<Arguments>(arguments)...);
    text_.push_back('\n');
  }
  [[nodiscard]] std::string take() { return std::move(text_); }

 private:
  std::string text_;
};

/// Lines are kept short, since some readers have a limit.
void write_id(Text& text, std::string_view comment, std::string_view name, const std::string& id) {
  constexpr std::size_t kLineWidth = 56;
  const std::string quoted = nlohmann::json(id).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
  for (std::size_t at = 0; at < quoted.size(); at += kLineWidth)
    text.line("{} {} {} {}", comment, name, at == 0 ? "is" : "continues", quoted.substr(at, kLineWidth));
}

void list_ids(Text& text, std::string_view comment, const Dataset& dataset, const Program& program) {
  if (Network(dataset.coverage).has_causes())
    text.line("{} x may be an asset. g is 0 unless the range of that number is gone.", comment);
  for (const Variable& each : program.choices()) {
    if (each.number <= dataset.range_ids.size())
      write_id(text, comment, each.name(), dataset.range_ids[each.number - 1]);
  }
}

std::string limit_of(const ExportOptions& options) {
  return options.k ? fmt::format("k = {}", *options.k)
                   : fmt::format("a budget of {}", options.budget.value_or(0));
}

void write_lp_row(Text& text, const Program& program, std::size_t number) {
  const std::span<const Term> row = program.row(number);
  const Variable& first = program.variables[row[0].variable];
  if (row.size() == 2) {
    const Variable& second = program.variables[row[1].variable];
    return text.line(" c{}_{}: {} - {} <= 0", first.number, second.number, first.name(), second.name());
  }
  text.line(" r{}: {} {}", number + 1, row[0].factor, first.name());
  for (const Term& term : row.subspan(1))
    text.line("  - {} {}", -term.factor, program.variables[term.variable].name());
  text.line("  <= 0");
}

/// The fields stand in the columns of the fixed format, so that a reader of either format takes the file;
/// only a number of over 12 characters, or ten million rows, leave them.
void write_mps_entry(Text& text, std::string_view kind, std::string_view first, std::string_view second,
                     double value) {
  text.line(" {:2} {:8}  {:8}  {}", kind, first, second, value + 0.0);
}

/// Of the binary variables, or of the others.
void write_mps_columns(Text& text, const Program& program, bool are_binary) {
  struct Entry {
    std::size_t row;
    std::int64_t factor;
  };
  std::vector<std::vector<Entry>> columns(program.variables.size());
  for (std::size_t row = 0; row < program.row_count(); ++row) {
    for (const Term& term : program.row(row)) {
      if (program.variables[term.variable].is_binary == are_binary)
        columns[term.variable].push_back({.row = row, .factor = term.factor});
    }
  }
  for (std::size_t column = 0; column < columns.size(); ++column) {
    const Variable& variable = program.variables[column];
    if (variable.is_binary != are_binary) continue;
    const std::string name = variable.name();
    if (variable.kind == Kind::chosen) write_mps_entry(text, "", name, "budget", variable.value);
    if (variable.kind == Kind::exposed) write_mps_entry(text, "", name, "negated", -variable.value);
    for (const Entry& entry : columns[column])
      write_mps_entry(text, "", name, fmt::format("c{}", entry.row + 1), static_cast<double>(entry.factor));
  }
}

/// The costs of the choices, or the weights of the groups.
std::vector<double> values_of(const Program& program, Kind kind) {
  std::vector<double> values;
  for (const Variable& each : program.variables) {
    if (each.kind == kind) values.push_back(each.value);
  }
  return values;
}

}  // namespace

std::string lp_text(const Dataset& dataset, const ExportOptions& options) {
  const Program program = program_of(dataset, options);
  Text text;
  text.line("\\ Maximum exposure for {}. The objective is the exposed weight; x is 1 for a removed range.",
            limit_of(options));
  list_ids(text, "\\", dataset, program);
  text.line("Maximize\n exposed: {} already", program.already);
  for (const Variable& each : program.variables) {
    if (each.kind == Kind::exposed) text.line("  + {} {}", each.value, each.name());
  }
  text.line("Subject To\n budget: 0 already");
  for (const Variable& each : program.choices()) text.line("  + {} {}", each.value, each.name());
  text.line("  <= {}", program.budget);
  for (std::size_t row = 0; row < program.row_count(); ++row) write_lp_row(text, program, row);
  text.line("Bounds\n already = 1");
  for (const Variable& each : program.variables) {
    if (!each.is_binary) text.line(" 0 <= {} <= 1", each.name());
  }
  text.line("Binary");
  for (const Variable& each : program.variables) {
    if (each.is_binary) text.line(" {}", each.name());
  }
  text.line("End");
  return text.take();
}

// MPS has no way to maximise that all readers take: CBC ignores OBJSENSE, and GLPK refuses it.
std::string mps_text(const Dataset& dataset, const ExportOptions& options) {
  const Program program = program_of(dataset, options);
  Text text;
  text.line("* Maximum exposure for {}.", limit_of(options));
  text.line("* The objective is minus the exposed weight, and is minimised.");
  text.line("* x is 1 for a removed range.");
  list_ids(text, "*", dataset, program);
  text.line("NAME          EXPOSURE\nROWS\n N  negated\n L  budget");
  for (std::size_t row = 1; row <= program.row_count(); ++row) text.line(" L  c{}", row);
  text.line("COLUMNS\n    MARKER    'MARKER'                 'INTORG'");
  write_mps_columns(text, program, true);
  text.line("    MARKER    'MARKER'                 'INTEND'");
  write_mps_entry(text, "", "already", "negated", -program.already);
  write_mps_columns(text, program, false);
  text.line("RHS");
  write_mps_entry(text, "", "rhs", "budget", program.budget);
  text.line("BOUNDS");
  write_mps_entry(text, "FX", "bound", "already", 1);
  for (const Variable& each : program.variables) write_mps_entry(text, "UP", "bound", each.name(), 1);
  text.line("ENDATA");
  return text.take();
}

std::string opb_text(const Dataset& dataset, const ExportOptions& options) {
  const Program program = program_of(dataset, options);
  const proof::WholeCosts limit = proof::whole_costs(program.choice_count, values_of(program, Kind::chosen),
                                                     options.k.value_or(0), options.budget);
  const proof::WholeWeights objective = proof::whole_weights(values_of(program, Kind::exposed));
  const bool has_budget_row = program.choice_count > 0;
  Text text;
  text.line("* #variable= {} #constraint= {}", program.variables.size(),
            program.row_count() + (has_budget_row ? 1 : 0));
  text.line("* Maximum exposure. The objective is minus the newly exposed weight, times {}.",
            objective.scale);
  text.line("* x is 1 for a removed range, and y for an exposed group of points.");
  text.put("min:");
  auto weight = objective.weights.begin();
  for (const Variable& each : program.variables) {
    if (each.kind == Kind::exposed) text.put(" -{} {}", *weight++, each.name());
  }
  text.line(" ;");
  for (std::size_t choice = 0; choice < program.choice_count; ++choice)
    text.put("{} {} ", -limit.costs[choice], program.variables[choice].name());
  if (has_budget_row) text.line(">= {} ;", -limit.budget);
  for (std::size_t row = 0; row < program.row_count(); ++row) {
    for (const Term& term : program.row(row))
      text.put("{} {} ", -term.factor, program.variables[term.variable].name());
    text.line(">= 0 ;");
  }
  // Last, as SCIP takes a scale for the objective from the comments at the top.
  list_ids(text, "*", dataset, program);
  return text.take();
}

std::string hypergraph_text(const Dataset& dataset) {
  const Coverage& coverage = dataset.coverage;
  const PlainNetwork network(coverage, "a .hgr file");
  Text text;
  text.line("% A vertex is a range. An edge is the points that just those ranges hold, after their weight.");
  for (std::size_t range = 0; range < dataset.range_ids.size(); ++range)
    write_id(text, "% vertex", std::to_string(range + 1), dataset.range_ids[range]);
  // Other programs refuse an edge without vertices.
  const Index first = coverage.group_count() > 0 && coverage.ranges_of(0).empty() ? 1 : 0;
  if (first == 1) text.line("% uncovered_weight {}", coverage.weight_of(0));
  const std::vector<char> is_protected = flags_of(coverage, dataset.protected_ranges);
  std::vector<Index> edges;
  for (Index group = first; group < coverage.group_count(); ++group) {
    if (!network.is_saved(group, is_protected)) edges.push_back(group);
  }
  text.line("{} {} {}", edges.size(), coverage.range_count(), dataset.costs.empty() ? 1 : 11);
  for (const Index group : edges) {
    text.put("{}", coverage.weight_of(group));
    for (const Index range : coverage.ranges_of(group)) text.put(" {}", range + 1);
    text.line("");
  }
  for (const double cost : dataset.costs) text.line("{}", cost);
  return text.take();
}

}  // namespace maxexposure::models

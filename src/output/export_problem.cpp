// The problem as files for other solvers.
//
// The mixed-integer program has a binary x for each range, 1 if it is removed, and a y from 0 to 1 for each
// group that fits in k and has no protected range. It maximises the weights times y, where each y is at most
// the x of each of its ranges, and the x add up to k at most, or their costs to the budget. A variable fixed
// at 1 carries the already exposed weight, as solvers disagree about constants. Ids appear only in comments,
// escaped, so that no id can change a model.
#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "maxexposure/errors.hpp"
#include "maxexposure/output.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"
#include "platform/staged_file.hpp"
#include "proof/model.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

class Text {
 public:
  template <class... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Arguments>(arguments)...);
    text_ += '\n';
  }
  [[nodiscard]] const std::string& get() const { return text_; }

 private:
  std::string text_;
};

/// Lines are kept short, since some readers have a limit.
void list_ids(Text& text, const Dataset& dataset, std::string_view prefix) {
  constexpr std::size_t kLineWidth = 56;
  for (std::size_t range = 0; range < dataset.range_ids.size(); ++range) {
    const std::string id = nlohmann::json(dataset.range_ids[range])
                               .dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
    for (std::size_t at = 0; at < id.size(); at += kLineWidth) {
      text.line("{}{} {} {}", prefix, range + 1, at == 0 ? "is" : "continues", id.substr(at, kLineWidth));
    }
  }
}

/// What limits the removals.
struct Limit {
  std::string name;
  double most;
  std::span<const double> costs;  // Empty for 1 each.

  [[nodiscard]] double cost_of(std::size_t range) const { return costs.empty() ? 1 : costs[range]; }
};

bool is_safe(const Dataset& dataset, Index group) {
  return std::ranges::any_of(dataset.coverage.ranges_of(group), [&](Index range) {
    return std::ranges::binary_search(dataset.protected_ranges, range);
  });
}

std::vector<Index> groups_within(const Dataset& dataset, const Limit& limit) {
  const Coverage& coverage = dataset.coverage;
  std::vector<Index> groups;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    const std::size_t size = coverage.ranges_of(group).size();
    const bool may_fit = !limit.costs.empty() || static_cast<double>(size) <= limit.most;
    if (size > 0 && may_fit && coverage.weight_of(group) > 0 && !is_safe(dataset, group))
      groups.push_back(group);
  }
  return groups;
}

void write_lp(Text& text, const Dataset& dataset, const Limit& limit) {
  const Coverage& coverage = dataset.coverage;
  const std::vector<Index> groups = groups_within(dataset, limit);
  text.line("\\ Maximum exposure for {}. The objective is the exposed weight; x is 1 for a removed range.",
            limit.name);
  list_ids(text, dataset, "\\ x");
  text.line("Maximize\n exposed: {} already", coverage.already_exposed_weight());
  for (const Index group : groups) text.line("  + {} y{}", coverage.weight_of(group), group);
  text.line("Subject To\n budget: 0 already");
  for (std::size_t range = 1; range <= coverage.range_count(); ++range)
    text.line("  + {} x{}", limit.cost_of(range - 1), range);
  text.line("  <= {}", limit.most);
  for (const Index group : groups) {
    for (const Index range : coverage.ranges_of(group))
      text.line(" c{0}_{1}: y{0} - x{1} <= 0", group, range + 1);
  }
  text.line("Bounds\n already = 1");
  for (const Index group : groups) text.line(" 0 <= y{} <= 1", group);
  text.line("Binary");
  for (std::size_t range = 1; range <= coverage.range_count(); ++range) text.line(" x{}", range);
  text.line("End");
}

// MPS has no way to maximise that all readers take: CBC ignores OBJSENSE, and GLPK refuses it. The fields
// stand in the columns of the fixed format, so that a reader of either format takes the file; only a number
// of over 12 characters, or ten million rows, leave them.
void write_mps(Text& text, const Dataset& dataset, const Limit& limit) {
  const Coverage& coverage = dataset.coverage;
  const std::vector<Index> groups = groups_within(dataset, limit);
  text.line("* Maximum exposure for {}.", limit.name);
  text.line("* The objective is minus the exposed weight, and is minimised.");
  text.line("* x is 1 for a removed range.");
  list_ids(text, dataset, "* x");
  text.line("NAME          EXPOSURE\nROWS\n N  negated\n L  budget");
  std::vector<std::vector<std::size_t>> rows_of(coverage.range_count());
  std::size_t row = 0;
  for (const Index group : groups) {
    for (const Index range : coverage.ranges_of(group)) {
      text.line(" L  c{}", ++row);
      rows_of[range].push_back(row);
    }
  }
  const auto entry = [&](std::string_view kind, std::string_view first, std::string_view second,
                         double value) {
    text.line(" {:2} {:8}  {:8}  {}", kind, first, second, value + 0.0);
  };
  const auto name = [](char letter, std::size_t number) { return fmt::format("{}{}", letter, number); };
  text.line("COLUMNS\n    MARKER    'MARKER'                 'INTORG'");
  for (std::size_t range = 1; range <= coverage.range_count(); ++range) {
    entry("", name('x', range), "budget", limit.cost_of(range - 1));
    for (const std::size_t own : rows_of[range - 1]) entry("", name('x', range), name('c', own), -1);
  }
  text.line("    MARKER    'MARKER'                 'INTEND'");
  entry("", "already", "negated", -coverage.already_exposed_weight());
  row = 0;
  for (const Index group : groups) {
    entry("", name('y', group), "negated", -coverage.weight_of(group));
    for (std::size_t left = coverage.ranges_of(group).size(); left > 0; --left)
      entry("", name('y', group), name('c', ++row), 1);
  }
  text.line("RHS");
  entry("", "rhs", "budget", limit.most);
  text.line("BOUNDS");
  entry("FX", "bound", "already", 1);
  for (std::size_t range = 1; range <= coverage.range_count(); ++range)
    entry("UP", "bound", name('x', range), 1);
  for (const Index group : groups) entry("UP", "bound", name('y', group), 1);
  text.line("ENDATA");
}

void write_hypergraph(Text& text, const Dataset& dataset) {
  const Coverage& coverage = dataset.coverage;
  text.line("% A vertex is a range. An edge is the points that just those ranges hold, after their weight.");
  list_ids(text, dataset, "% vertex ");
  // Other programs refuse an edge without vertices.
  const Index first = coverage.group_count() > 0 && coverage.ranges_of(0).empty() ? 1 : 0;
  if (first == 1) text.line("% uncovered_weight {}", coverage.weight_of(0));
  std::vector<Index> edges;
  for (Index group = first; group < coverage.group_count(); ++group) {
    if (!is_safe(dataset, group)) edges.push_back(group);
  }
  text.line("{} {} {}", edges.size(), coverage.range_count(), dataset.costs.empty() ? 1 : 11);
  for (const Index group : edges) {
    std::string vertices;
    for (const Index range : coverage.ranges_of(group)) vertices += fmt::format(" {}", range + 1);
    text.line("{}{}", coverage.weight_of(group), vertices);
  }
  for (const double cost : dataset.costs) text.line("{}", cost);
}

}  // namespace

void export_problem(const Dataset& dataset, const std::string& path, const ExportOptions& options) {
  const auto& [k, budget] = options;
  const std::string ending = key_of(as_path(path).extension().string());
  if (k.has_value() == budget.has_value() && is_listed(ending, "lp mps opb"))
    throw UsageError(fmt::format("a .{} model needs -k or --budget, and not both", ending));
  if (ending == "opb") {
    const proof::Model model(dataset, k.value_or(0), budget);
    proof::TextFile file(path, dataset.files);
    model.write(file);
    file.finish();
    return file.publish();
  }
  Text text;
  if (ending == "hgr") {
    if (k || budget)
      throw UsageError("a .hgr file holds the instance for every k and budget; leave -k and --budget out");
    write_hypergraph(text, dataset);
  } else if (ending == "lp" || ending == "mps") {
    const Limit limit =
        k ? Limit{.name = fmt::format("k = {}", *k), .most = static_cast<double>(*k), .costs = {}}
          : Limit{.name = fmt::format("a budget of {}", budget.value_or(0)),
                  .most = budget.value_or(0),
                  .costs = dataset.costs};
    (ending == "lp" ? write_lp : write_mps)(text, dataset, limit);
  } else {
    throw UsageError(fmt::format("{}: the name must end in .lp, .mps, .opb or .hgr", display_name(path)));
  }
  StagedFile file(path, dataset.files);
  file.append(text.get());
  file.publish();
}

}  // namespace maxexposure

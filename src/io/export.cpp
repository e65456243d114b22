// The problem as files for other solvers.
//
// The mixed-integer program has a binary x for each range, 1 if it is removed, and a y from 0 to 1 for each
// group that fits in k. It maximises the weights times y, where each y is at most the x of each of its
// ranges, and the x add up to k at most. A variable fixed at 1 carries the already exposed weight, as solvers
// disagree about constants. Ids appear only in comments, escaped, so that no id can change a model.
#include <cstddef>
#include <filesystem>
#include <iterator>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "io/file.hpp"
#include "io/staged_file.hpp"
#include "io/text.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/output.hpp"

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
  constexpr std::size_t kWidth = 200;
  for (std::size_t range = 0; range < dataset.range_ids.size(); ++range) {
    const std::string id = nlohmann::json(dataset.range_ids[range])
                               .dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
    for (std::size_t at = 0; at < id.size(); at += kWidth) {
      text.line("{}{} {} {}", prefix, range + 1, at == 0 ? "is" : "continues", id.substr(at, kWidth));
    }
  }
}

std::vector<Index> groups_within(const Coverage& coverage, std::size_t k) {
  std::vector<Index> groups;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    const std::size_t size = coverage.ranges_of(group).size();
    if (size > 0 && size <= k && coverage.weight_of(group) > 0) groups.push_back(group);
  }
  return groups;
}

void write_lp(Text& text, const Dataset& dataset, std::size_t k) {
  const Coverage& coverage = dataset.coverage;
  const std::vector<Index> groups = groups_within(coverage, k);
  text.line(
      "\\ Maximum exposure for k = {}. The objective is the exposed weight; x is 1 for a removed range.", k);
  list_ids(text, dataset, "\\ x");
  text.line("Maximize\n exposed: {} already", coverage.already_exposed_weight());
  for (const Index group : groups) text.line("  + {} y{}", coverage.weight_of(group), group);
  text.line("Subject To\n budget: 0 already");
  for (std::size_t range = 1; range <= coverage.range_count(); ++range) text.line("  + x{}", range);
  text.line("  <= {}", k);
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

void write_mps(Text& text, const Dataset& dataset, std::size_t k) {
  const Coverage& coverage = dataset.coverage;
  const std::vector<Index> groups = groups_within(coverage, k);
  text.line("* Maximum exposure for k = {}. The objective is the exposed weight; x is 1 for a removed range.",
            k);
  list_ids(text, dataset, "* x");
  text.line("NAME maxexposure\nOBJSENSE\n    MAX\nROWS\n N  exposed\n L  budget");
  std::vector<std::vector<Index>> groups_of(coverage.range_count());
  for (const Index group : groups) {
    for (const Index range : coverage.ranges_of(group)) {
      text.line(" L  c{}_{}", group, range + 1);
      groups_of[range].push_back(group);
    }
  }
  text.line("COLUMNS\n    MARKER 'MARKER' 'INTORG'");
  for (std::size_t range = 1; range <= coverage.range_count(); ++range) {
    text.line("    x{} budget 1", range);
    for (const Index group : groups_of[range - 1]) text.line("    x{1} c{0}_{1} -1", group, range);
  }
  text.line("    MARKER 'MARKER' 'INTEND'\n    already exposed {}", coverage.already_exposed_weight());
  for (const Index group : groups) {
    text.line("    y{} exposed {}", group, coverage.weight_of(group));
    for (const Index range : coverage.ranges_of(group)) text.line("    y{0} c{0}_{1} 1", group, range + 1);
  }
  text.line("RHS\n    rhs budget {}\nBOUNDS\n FX bound already 1", k);
  for (std::size_t range = 1; range <= coverage.range_count(); ++range) text.line(" UP bound x{} 1", range);
  for (const Index group : groups) text.line(" UP bound y{} 1", group);
  text.line("ENDATA");
}

void write_hypergraph(Text& text, const Dataset& dataset) {
  const Coverage& coverage = dataset.coverage;
  text.line("% A vertex is a range. An edge is the points that just those ranges hold, after their weight.");
  list_ids(text, dataset, "% vertex ");
  // Other programs refuse an edge without vertices.
  const Index first = coverage.group_count() > 0 && coverage.ranges_of(0).empty() ? 1 : 0;
  if (first == 1) text.line("% uncovered_weight {}", coverage.weight_of(0));
  text.line("{} {} 1", coverage.group_count() - first, coverage.range_count());
  for (Index group = first; group < coverage.group_count(); ++group) {
    std::string vertices;
    for (const Index range : coverage.ranges_of(group)) vertices += fmt::format(" {}", range + 1);
    text.line("{}{}", coverage.weight_of(group), vertices);
  }
}

}  // namespace

void export_problem(const Dataset& dataset, std::optional<std::size_t> k, const std::string& path) {
  const std::string ending = key_of(std::filesystem::path(path).extension().string());
  Text text;
  if (ending == "hgr") {
    if (k) throw UsageError("a .hgr file holds the instance for every k; leave -k out");
    write_hypergraph(text, dataset);
  } else if (ending == "lp" || ending == "mps") {
    if (!k) throw UsageError(fmt::format("a .{} model needs -k", ending));
    (ending == "lp" ? write_lp : write_mps)(text, dataset, *k);
  } else {
    throw UsageError(fmt::format("{}: the name must end in .lp, .mps or .hgr", display_name(path)));
  }
  StagedFile file(path, dataset.files);
  file.append(text.get());
  file.publish();
}

}  // namespace maxexposure

// A curve as a table, with a row for each k.
#include <fmt/format.h>

#include "maxexposure/output.hpp"
#include "platform/staged_file.hpp"
#include "text/csv.hpp"
#include "text/encoding.hpp"

namespace maxexposure {

void write_curve(const Dataset& dataset, const Curve& curve, const std::string& path) {
  check_output(dataset, Output::curve, path);
  const auto number = [](double value) { return fmt::format("{}", value); };
  std::string text;
  append_line(text, {"k", "status", "newly_exposed_weight", "exposed_weight", "upper_bound", "exposed_points",
                     "removed"});
  for (const Result& step : curve.steps) {
    std::string ids;  // A row of its own, within the cell.
    for (const Index range : step.removed) {
      if (!ids.empty()) ids += ", ";
      append_cell(ids, dataset.range_ids.at(range));
    }
    append_line(
        text, {std::to_string(step.k), std::string(to_string(step.status)), number(step.newly_exposed_weight),
               number(step.exposed_weight), number(step.upper_bound.value_or(step.total_weight)),
               std::to_string(step.exposed_points), ids});
  }
  StagedFile file(path, dataset.files);
  if (!is_ascii(text)) file.append("\xEF\xBB\xBF");  // Else Excel would not read it as UTF-8.
  file.append(text);
  file.publish();
}

}  // namespace maxexposure

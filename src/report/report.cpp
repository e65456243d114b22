// Puts the page together from web/report.html, and writes the files.
#include <map>
#include <string_view>

#include <fmt/core.h>

#include "maxexposure/output.hpp"
#include "maxexposure/version.hpp"
#include "platform/staged_file.hpp"
#include "report/chart.hpp"
#include "report/embedded.hpp"
#include "report/markup.hpp"
#include "report/page_data.hpp"
#include "report/still_map.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

/// Replaces each {{name}} by its part, or else by the embedded file of that path. What is put in is not read
/// again.
std::string filled(std::string_view form, const std::map<std::string_view, std::string>& parts) {
  std::string page;
  for (std::size_t start = 0; (start = form.find("{{")) != std::string_view::npos;) {
    const std::size_t end = form.find("}}", start);
    const std::string_view name = form.substr(start + 2, end - start - 2);
    page.append(form.substr(0, start)).append(parts.contains(name) ? parts.at(name) : embedded(name));
    form.remove_prefix(end + 2);
  }
  return page.append(form);
}

std::string record_of(const Dataset& dataset, const Description& description, const std::string& command) {
  const Result& result = description.shown();
  std::string html;
  const auto add = [&](std::string_view term, const std::string& text) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", term, escaped(text));
  };
  add("Points", fmt::format("{} from {}", readable(static_cast<double>(dataset.coverage.point_count())),
                            dataset.points_source));
  add("Ranges", fmt::format("{} from {}", readable(static_cast<double>(dataset.coverage.range_count())),
                            dataset.ranges_source));
  for (const std::string& note : dataset.notes) add("Warning", note);
  for (const std::string& note : description.notes()) add("Warning", note);
  add("Made by", fmt::format("maxexposure {}; algorithm: {}; status: {}; {:.3f} s", version(),
                             result.algorithm, to_string(result.status), result.seconds));
  if (!command.empty()) html += fmt::format("<dt>Command</dt><dd><code>{}</code></dd>\n", escaped(command));
  return html;
}

void write(const Dataset& dataset, const std::string& path, const std::string& text) {
  StagedFile file(path, dataset.files);
  file.append(text);
  file.publish();
}

}  // namespace

void write_report(const Dataset& dataset, const Answer& answer, const std::string& path,
                  const std::string& command) {
  check_output(dataset, Output::report, path);
  const std::unique_ptr description = description_of(dataset, answer);
  const Story story = description->story();
  std::string styles;
  for (const char* const file : {"third_party/leaflet/leaflet.css", "src/report/web/report.css"})
    styles += embedded(file);
  std::string scripts = "<script>" + std::string(embedded("third_party/leaflet/leaflet.js")) +
                        "</script>\n<script type=\"module\">\n";
  for (const char* const name : {"model", "painter", "map", "panels", "main"})
    scripts += embedded(fmt::format("src/report/web/{}.js", name));
  const std::string skipped =
      dataset.skipped_rows == 0
          ? ""
          : fmt::format(" This leaves out {} of the input.", counted(dataset.skipped_rows, "bad row"));
  write(dataset, path,
        filled(embedded("src/report/web/report.html"),
               {{"headline", escaped(story.headline)},
                {"verdict", escaped(story.verdict + skipped)},
                {"range", escaped(dataset.range_noun.one)},
                {"ranges", escaped(dataset.range_noun.many)},
                {"weight", escaped(dataset.weight_noun.many.empty() ? "weight" : dataset.weight_noun.many)},
                {"unit", escaped(dataset.weight_noun.many)},
                {"proof", story.is_proved ? "proved" : "open"},
                {"chart", story.steps == Story::Steps::losses || story.steps == Story::Steps::choices
                              ? chart_of(dataset, story)
                              : ""},
                {"record", record_of(dataset, *description, command)},
                {"styles", "<style>" + styles + "</style>"},
                {"data", page_data(dataset, story,
                                   dataset.districts ? shares_of(dataset, answer) : std::vector<Share>())},
                {"scripts", scripts + "</script>"}}));
}

void write_plot(const Dataset& dataset, const Answer& answer, const std::string& path) {
  const bool is_curve = std::holds_alternative<Curve>(answer);
  check_output(dataset, is_curve ? Output::chart : Output::map, path);
  const std::unique_ptr description = description_of(dataset, answer);
  const Story story = description->story();
  if (is_curve) return write(dataset, path, chart_of(dataset, story));
  if (story.sites.empty()) return write(dataset, path, still_map_of(dataset, story));
  Dataset built = dataset;
  built.coverage = dataset.coverage.without(description->marks().unbuilt);
  write(dataset, path, still_map_of(built, story));
}

}  // namespace maxexposure

// Puts the page together from web/report.html, and writes the files.
#include <map>
#include <string_view>

#include <fmt/core.h>

#include "answers/conditions.hpp"
#include "answers/nouns.hpp"
#include "answers/shares.hpp"
#include "answers/wording.hpp"
#include "dataset/facility_places.hpp"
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

std::string record_of(const Dataset& dataset, const Result& result, const std::string& command) {
  std::string html;
  const auto add = [&](std::string_view term, const std::string& text) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>\n", term, escaped(text));
  };
  for (const InputLine& line : inputs_of(dataset)) add(line.label, line.text);
  for (const std::string& note : notes_on_places(dataset)) add("Warning", note);
  add("Made by", fmt::format("maxexposure {}; algorithm: {}; status: {}; {:.3f} s", version(),
                             result.algorithm, to_string(result.status), result.seconds));
  if (!command.empty()) html += fmt::format("<dt>Command</dt><dd><code>{}</code></dd>\n", escaped(command));
  return html;
}

std::string conditions_html(const Dataset& dataset) {
  constexpr std::size_t kMostIds = 50;
  std::string html;
  for (const Condition& each : conditions_of(dataset))
    html += fmt::format("<li>{}: {}</li>", each.label, escaped(few_ids(dataset, each.ranges, kMostIds)));
  return html;
}

std::string doubts_html(std::span<const std::string> notes) {
  if (notes.empty()) return "";
  std::string html =
      fmt::format(R"(<section id="doubts" aria-label="Doubts"><p>{}:</p><ul>)", as_read_text(notes));
  for (const std::string& note : notes) html += fmt::format("<li>{}</li>", escaped(note));
  return html + "</ul></section>";
}

/// Each row starts with its name. A column without a heading is left out.
std::string tables_html(std::span<const Story::Table> tables) {
  std::string html;
  for (const auto& [heading, rows, note] : tables) {
    html += fmt::format("<section class=\"fixed\"><h2>{}</h2>{}<table><thead>", escaped(heading),
                        note.empty() ? "" : "<p>" + escaped(note) + "</p>");
    for (const SummaryRow& row : rows) {
      const bool is_header = &row == rows.data();
      const auto cell = [&](const std::string& text, std::string_view kind) {
        return fmt::format("<{0} class=\"{1}\">{2}</{0}>", is_header ? "th" : "td", kind,
                           escaped(is_header && !text.empty() ? capitalised(text) : text));
      };
      html += "<tr>" + cell(row.ids.at(0), "");
      for (std::size_t column = 0; column < row.figures.size(); ++column) {
        if (!rows[0].figures.at(column).empty()) html += cell(row.figures[column], "number");
      }
      html += is_header ? "</tr></thead><tbody>\n" : "</tr>\n";
    }
    html += "</tbody></table></section>\n";
  }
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
  Story story = description->story();
  // The page's own table of districts is for what a loss newly exposes.
  const bool is_split = dataset.districts && !description->is_overview() && !description->baseline();
  if (dataset.districts && !is_split)
    story.tables.push_back({.heading = "By " + dataset.districts->column,
                            .rows = district_rows(dataset, *description),
                            .note = std::string(district_note(*description))});
  std::string styles;
  for (const char* const file : {"third_party/leaflet/leaflet.css", "src/report/web/report.css"})
    styles += embedded(file);
  std::string scripts = "<script>" + std::string(embedded("third_party/leaflet/leaflet.js")) +
                        "</script>\n<script type=\"module\">\n";
  for (const char* const name : {"model", "wording", "painter", "legend", "map", "panels", "main"})
    scripts += embedded(fmt::format("src/report/web/{}.js", name));
  const std::string left_out = left_out_text(dataset, description->skipped_rows());
  write(dataset, path,
        filled(embedded("src/report/web/report.html"),
               {{"headline", escaped(story.headline)},
                {"verdict", escaped(left_out.empty() ? story.verdict : story.verdict + ' ' + left_out)},
                {"conditions", conditions_html(dataset)},
                {"doubts", doubts_html(notes_of(dataset, answer))},
                {"thing", escaped(thing_noun(dataset).one)},
                {"things", escaped(thing_noun(dataset).many)},
                {"weight", escaped(dataset.weight_noun.many.empty() ? "weight" : dataset.weight_noun.many)},
                {"unit", escaped(dataset.weight_noun.many)},
                {"proof", story.is_proved ? "proved" : "open"},
                {"chart", story.steps == Story::Steps::losses || story.steps == Story::Steps::choices
                              ? chart_of(dataset, story)
                              : ""},
                {"record", record_of(dataset, description->shown(), command)},
                {"tables", tables_html(story.tables)},
                {"styles", "<style>" + styles + "</style>"},
                {"data", page_data(dataset, *description, story,
                                   is_split ? shares_of(dataset, answer) : std::vector<Share>())},
                {"scripts", scripts + "</script>"}}));
}

void write_plot(const Dataset& dataset, const Answer& answer, const std::string& path) {
  const bool is_curve = std::holds_alternative<Curve>(answer);
  check_output(dataset, is_curve ? Output::chart : Output::map, path);
  const std::unique_ptr description = description_of(dataset, answer);
  Story story = description->story();
  if (const std::string as_read = as_read_text(notes_of(dataset, answer)); !as_read.empty())
    story.verdict += ' ' + as_read + '.';
  write(dataset, path, is_curve ? chart_of(dataset, story) : still_map_of(dataset, *description, story));
}

}  // namespace maxexposure

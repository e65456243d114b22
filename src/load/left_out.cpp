#include "load/left_out.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include <fmt/core.h>

#include "support/sum.hpp"

namespace maxexposure {
namespace {

/// In a row of the wrong length, no cell can be trusted to be in its column.
std::optional<double> weight_in(const Table& table, const Record& record, Column column,
                                std::optional<DecimalMark> mark) {
  const std::size_t width = table.columns().size();
  if (record.cells.size() < width ||
      !std::ranges::all_of(std::span(record.cells).subspan(width), &std::string_view::empty, &Cell::raw))
    return std::nullopt;
  const std::string_view text = record.cells[column].raw;
  const std::optional<double> by_point = parse_number(text, DecimalMark::point);
  const std::optional<double> by_comma = parse_number(text, DecimalMark::comma);
  if (table.stored_number(column, text) || (!mark && table.delimiter() == ',' && parse_plain_number(text)))
    mark = DecimalMark::point;
  if (by_point && by_comma && by_point != by_comma && !mark) return std::nullopt;
  const std::optional<double> weight =
      by_point && (!by_comma || mark != DecimalMark::comma) ? by_point : by_comma;
  return weight >= 0 ? weight : std::nullopt;
}

}  // namespace

void report_left_out(const Table& table, const std::optional<Weighing>& weighing, const Reader& reader,
                     Dataset& dataset) {
  const Table::LeftOut& left_out = table.left_out();
  if (left_out.starts.empty()) return;
  dataset.skipped_rows += left_out.starts.size();
  std::string note = fmt::format("{}: left out {}", table.name(),
                                 counted(left_out.starts.size(), fmt::format("bad {}", table.row_noun())));
  if (weighing) {
    Sum lost;
    std::size_t unknown = 0;
    std::unordered_set<std::string> seen;
    Record record;
    for (const std::size_t start : left_out.starts) {
      table.read_at(start, record);
      const std::string id =
          weighing->id && *weighing->id < record.cells.size() ? record.cells[*weighing->id].text() : "";
      if (!id.empty() && (weighing->kept->has(id) || !seen.insert(id).second)) continue;
      const std::optional<double> weight =
          weighing->weight ? weight_in(table, record, *weighing->weight, reader.mark()) : 1;
      lost.add(std::min(weight.value_or(0), 1e290));
      unknown += weight ? 0 : 1;
    }
    dataset.skipped_weight += lost.value();
    note += fmt::format(", and so a weight of {}", readable(lost.value()));
    if (unknown > 0) note += fmt::format(" and {} that cannot be read", counted(unknown, "weight"));
  }
  std::string_view separator = ": ";
  for (const std::string& cause : left_out.first_causes)
    note += fmt::format("{}{}", std::exchange(separator, " | "), cause);
  reader.notes().push_back(left_out.starts.size() > left_out.first_causes.size() ? note + " | ..." : note);
}

}  // namespace maxexposure

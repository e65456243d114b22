#include "table/decimal_marks.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include <fmt/core.h>

namespace maxexposure {
namespace {

struct Evidence {
  std::optional<DecimalMark> mark;          // From the first value that only one mark can read.
  std::optional<std::size_t> doubtful_row;  // The first that the two read differently.
  std::string doubtful_text;

  [[nodiscard]] bool is_settled() const { return mark.has_value(); }

  void add(std::string_view text, std::size_t row, Quantity quantity) {
    if (text.find_first_of(".,") == std::string_view::npos) return;
    const bool by_point = parse_number(text, DecimalMark::point).has_value();
    const bool by_comma = parse_number(text, DecimalMark::comma).has_value();

    if (by_point != by_comma) {
      mark = by_point ? DecimalMark::point : DecimalMark::comma;
    } else if (by_point && is_degrees(quantity)) {  // Degrees have no thousands.
      mark = text.find('.') != std::string_view::npos ? DecimalMark::point : DecimalMark::comma;
    } else if (by_point && !doubtful_row) {
      doubtful_row = row;
      doubtful_text = text;
    }
  }
};

}  // namespace

std::vector<DecimalMark> marks_of(const Table& table, std::span<const NumberColumn> columns, Notes& notes) {
  std::vector<Evidence> all(columns.size());
  Record record;
  for (std::size_t row = 0; row < table.row_count() && !std::ranges::all_of(all, &Evidence::is_settled);
       ++row) {
    table.read(row, record);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string_view text = record.cells[columns[i].column].raw;
      if (all[i].mark || table.stored_number(columns[i].column, text)) continue;
      all[i].add(text, row, columns[i].quantity);
    }
  }
  const auto is_shown = [&](DecimalMark mark) {
    return std::ranges::any_of(all, [&](const Evidence& evidence) { return evidence.mark == mark; });
  };
  const bool shows_comma = is_shown(DecimalMark::comma);
  const bool is_clear = shows_comma != is_shown(DecimalMark::point);

  std::vector<DecimalMark> marks;
  bool is_noted = table.delimiter() == ',' && !table.is_workbook();
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Evidence& evidence = all[i];
    marks.push_back(evidence.mark.value_or(shows_comma ? DecimalMark::comma : DecimalMark::point));
    if (evidence.mark || !evidence.doubtful_row || is_clear) continue;
    const std::string doubt = fmt::format("{} has either a decimal mark or a thousands separator",
                                          in_quotes(evidence.doubtful_text));
    if (shows_comma || table.delimiter() == ';' || evidence.doubtful_text.find(',') != std::string::npos) {
      table.fail(*evidence.doubtful_row, columns[i].column,
                 doubt + "; say which with --decimal point or --decimal comma");
    }
    if (!std::exchange(is_noted, true)) {
      notes.push_back(
          fmt::format("{}: {}; it is read as a decimal point (see --decimal)", table.name(), doubt));
    }
  }
  return marks;
}

}  // namespace maxexposure

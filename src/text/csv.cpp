#include "text/csv.hpp"

#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

bool is_plain(char c) { return static_cast<signed char>(c) > ' '; }

std::string_view quickly_trimmed(std::string_view text) {
  return text.empty() || (is_plain(text.front()) && is_plain(text.back())) ? text : trimmed(text);
}

std::size_t end_of_cell(std::string_view text, std::size_t at, char delimiter) {
  while (at < text.size() && text[at] != delimiter && text[at] != '\n' && text[at] != '\r') ++at;
  return at;
}

/// The position of the mark that closes the one before `at`.
std::size_t closing_quote(std::string_view text, std::size_t at, CsvCell& cell) {
  while (true) {
    at = text.find('"', at);
    if (at == std::string_view::npos || at + 1 == text.size() || text[at + 1] != '"') return at;
    cell.has_doubled_quotes = true;
    at += 2;
  }
}

}  // namespace

std::string CsvCell::text() const {
  if (!has_doubled_quotes) return std::string(raw);
  std::string plain;
  for (std::size_t i = 0; i < raw.size(); i += raw[i] == '"' ? 2 : 1) plain += raw[i];
  return plain;
}

void CsvRecord::read(std::string_view text, std::size_t start, char delimiter) {
  cells.clear();
  fault = CsvFault::none;
  std::size_t at = start;
  while (true) {
    const std::size_t first = at;
    at = end_of_cell(text, at, delimiter);
    CsvCell& cell = cells.emplace_back();
    cell.raw = quickly_trimmed({text.data() + first, at - first});
    if (cell.raw.starts_with('"')) {
      const auto inside = static_cast<std::size_t>(cell.raw.data() - text.data()) + 1;
      const std::size_t closing = closing_quote(text, inside, cell);
      if (closing == std::string_view::npos) {
        fault = CsvFault::unclosed_quote;
        break;
      }
      const bool is_in_one_cell = closing < at;
      at = end_of_cell(text, closing + 1, delimiter);
      if (trimmed(text.substr(closing + 1, at - closing - 1)).empty()) {
        cell.raw = quickly_trimmed(text.substr(inside, closing - inside));
      } else if (delimiter == '\t' && is_in_one_cell) {
        cell.has_doubled_quotes = false;  // Most files with tabs quote nothing, so the marks are text.
      } else {
        fault = CsvFault::text_after_quote;
        at = first;
        break;
      }
    }
    if (at == text.size() || text[at] != delimiter) break;
    if (cells.size() == kMostColumns) {
      fault = CsvFault::too_many_cells;
      break;
    }
    ++at;
  }
  if (fault != CsvFault::none) at = std::min(text.find_first_of("\r\n", at), text.size());
  end = std::min(text.size(), at + (text.substr(at).starts_with("\r\n") ? 2 : 1));
}

void append_cell(std::string& text, std::string_view cell) {
  if (cell.find_first_of(",;\t|\"\r\n") == std::string_view::npos) {
    text += cell;
    return;
  }
  text += '"';
  for (const char c : cell) text.append(c == '"' ? 2 : 1, c);
  text += '"';
}

std::size_t CsvRecord::filled_count() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(cells, [](const CsvCell& cell) { return !cell.raw.empty(); }));
}

void append_line(std::string& text, const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) {
    const bool is_formula = cell.find_first_of("=+-@\t\r\n") == 0 && !is_number(cell);
    append_cell(text, is_formula ? '\'' + cell : cell);
    text += ',';
  }
  text.back() = '\n';
}

}  // namespace maxexposure

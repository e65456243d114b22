#include "formats/balloon.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <utility>

#include "support/text.hpp"
#include "text/encoding.hpp"

namespace maxexposure {
namespace {

/// A row of a table, or a line of text as a row of one cell.
struct BalloonRow {
  std::vector<std::string> cells = {""};
  std::size_t tags = 0;      // That started a cell,
  std::size_t headings = 0;  // and how many of them were <th>.

  [[nodiscard]] bool is_header() const { return headings > 1 && headings == cells.size(); }
};

/// For what stands between & and ;.
std::optional<std::string> entity_text(std::string_view name) {
  constexpr auto kNamed = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"lt", "<"}, {"gt", ">"}, {"amp", "&"}, {"quot", "\""}, {"apos", "'"}, {"nbsp", " "}});
  for (const auto& [known, text] : kNamed) {
    if (name == known) return std::string(text);
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  std::uint16_t code = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), code, is_hex ? 16 : 10);
  if (end != name.data() + name.size() || code == 0) return std::nullopt;
  return utf8_of(std::u16string(1, static_cast<char16_t>(code)));
}

class BalloonParser {
 public:
  explicit BalloonParser(std::string_view html) : rest_(html) {
    while (!rest_.empty()) {
      if (!take_tag() && !take_entity()) take_letter();
    }
    end_row();
  }

  std::vector<BalloonRow> rows;

 private:
  bool take_tag() {
    if (rest_.size() < 2 || rest_[0] != '<' || (rest_[1] < 'A' && rest_[1] != '/' && rest_[1] != '!'))
      return false;
    const std::string_view tag = rest_.substr(1, rest_.find('>') - 1);
    rest_.remove_prefix(std::min(tag.size() + 2, rest_.size()));
    const bool is_end = tag.starts_with('/');
    const std::string name = key_of(tag.substr(0, tag.find_first_of(" \t\r\n/", 1)).substr(is_end ? 1 : 0));
    if (is_listed(name, "script style title")) {
      is_hidden_ = !is_end && !tag.ends_with('/');
    } else if (is_listed(name, "td th") && !is_end) {
      if (row_.tags++ > 0) row_.cells.emplace_back();
      row_.headings += name == "th" ? 1 : 0;
    } else if (is_listed(name, "tr table")) {
      end_row();
    } else if (is_listed(name, "br p div li h1 h2 h3 h4 hr")) {
      break_line();
    }
    return true;
  }

  bool take_entity() {
    constexpr std::size_t kLongest = 9;
    const std::size_t end = rest_[0] == '&' ? rest_.substr(0, kLongest).find(';') : std::string_view::npos;
    const std::optional<std::string> text =
        end == std::string_view::npos ? std::nullopt : entity_text(rest_.substr(1, end - 1));
    if (!text) return false;
    if (!is_hidden_) row_.cells.back() += *text;
    rest_.remove_prefix(end + 1);
    return true;
  }

  void take_letter() {
    if (rest_[0] == '\n' || rest_[0] == '\r') {
      break_line();
    } else if (!is_hidden_) {
      row_.cells.back() += rest_[0];
    }
    rest_.remove_prefix(1);
  }

  void break_line() {
    if (row_.tags == 0) return end_row();
    row_.cells.back() += ' ';
  }

  void end_row() {
    for (std::string& cell : row_.cells) cell = std::string(trimmed(cell));
    if (row_.cells.size() > 1 || !row_.cells[0].empty()) rows.push_back(std::move(row_));
    row_ = {};
  }

  std::string_view rest_;
  BalloonRow row_;
  bool is_hidden_ = false;
};

void add_balloon_field(std::string_view name, std::string_view value, std::vector<BalloonField>& fields) {
  constexpr std::size_t kLongestName = 64;  // More is a sentence.
  name = trimmed(name.substr(0, name.size() - (name.ends_with(':') ? 1 : 0)));
  if (name.empty() || name.size() > kLongestName) return;
  fields.push_back(
      {.name = std::string(name), .value = std::string(value == "<Null>" ? "" : trimmed(value))});
}

}  // namespace

std::vector<BalloonField> fields_in_balloon(std::string_view html) {
  const std::vector<BalloonRow> rows = BalloonParser(html).rows;
  std::vector<BalloonField> fields;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<std::string>& cells = rows[i].cells;
    const auto is_as_wide = [&](std::size_t other) {
      return other < rows.size() && rows[other].cells.size() == cells.size();
    };
    if (rows[i].is_header()) {
      // Else it is the like of "Field" and "Value", over a row for each.
      if (!is_as_wide(i + 1) || is_as_wide(i + 2) || key_of(cells[1]).ends_with("value")) continue;
      ++i;
      for (std::size_t j = 0; j < cells.size(); ++j) add_balloon_field(cells[j], rows[i].cells[j], fields);
    } else if (cells.size() == 2) {
      add_balloon_field(cells[0], cells[1], fields);
    } else if (const std::size_t at = cells[0].find_first_of(":=");
               cells.size() == 1 && at != std::string::npos) {
      const std::string_view line = cells[0];
      const bool is_url_or_time = line.substr(at).starts_with("://") ||
                                  (line[at] == ':' && at > 0 && is_digits(line.substr(at - 1, 1)) &&
                                   is_digits(line.substr(at + 1, 1)));
      if (!is_url_or_time) add_balloon_field(line.substr(0, at), line.substr(at + 1), fields);
    }
  }
  return fields;
}

}  // namespace maxexposure

#include "table/row_tests.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <compare>
#include <limits>
#include <memory>
#include <optional>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "maxexposure/errors.hpp"
#include "table/columns.hpp"
#include "table/decimal_marks.hpp"
#include "text/date.hpp"
#include "text/duration.hpp"

namespace maxexposure {
namespace {

using Relation = RowTest::Relation;

/// One side of a comparison.
struct Operand {
  std::string text;
  std::optional<double> number = {};
  std::optional<double> seconds = {};
  std::optional<Period> period = {};
  std::string name = {};  // What a cell's code stands for.

  [[nodiscard]] bool is_date() const { return period && period->names_a_day(); }
};

/// Long ids differ in digits that a double does not hold.
bool is_equal_to(const Operand& own, const Operand& value) {
  if (own.period && own.period->names_a_day() && value.period)
    return std::is_eq(order_in_time(*own.period, *value.period));
  if (own.seconds && value.seconds) return own.seconds == value.seconds;
  if (!own.name.empty() && own.name == value.text) return true;
  return own.number && value.number && std::abs(*own.number) < 0x1p53 ? own.number == value.number
                                                                      : own.text == value.text;
}

/// Of dates, only the form 2020-01-31 does.
bool sorts_as_text(std::string_view text) {
  const std::size_t digits = text.find_first_not_of("0123456789");
  return digits == 0 || (digits == 4 && text[digits] == '-');
}

/// Such as 06/01/2005, or a count of days: it may be any date.
bool may_be_other_date(const Operand& own) {
  return !own.is_date() && !own.text.empty() && !sorts_as_text(own.text) && own.text != "0";
}

/// A test on one table. It remembers what it saw, for messages.
class Tester {
 public:
  Tester(Table& table, const RowTest& test, const NumberOptions& options, Notes& notes)
      : table_(table),
        test_(test),
        column_(chosen_column(table, test.column, test.option)),
        time_unit_(time_unit_of(table, column_)),
        code_names_(table.fields[column_].code_names) {
    Field& field = table.fields[column_];
    field.is_sifted = test.relation == Relation::unequal && (field.is_sifted || !field.is_tested);
    field.is_used = field.is_tested = true;
    values_ = {wanted(test.value)};
    if (!is_ordering() && test.value.find(',') != std::string::npos) {
      for (const std::string& item : split_list(test.value)) values_.push_back(wanted(item));
    }
    is_found_.resize(values_.size());
    has_date_ = std::ranges::any_of(values_, &Operand::is_date);
    has_period_ = std::ranges::any_of(values_, [](const Operand& v) { return v.period.has_value(); });
    const NumberColumn numbers{.column = column_, .quantity = Quantity::coordinate};
    const bool has_number =
        std::ranges::any_of(values_, [](const Operand& v) { return v.number.has_value(); });
    if (options.mark || has_number)
      mark_ = options.mark ? *options.mark : marks_of(table, {&numbers, 1}, options, notes)[0];
  }

  /// Nothing if the cell cannot be compared.
  std::optional<bool> passes(const Row& row) {
    const Cell cell = row[column_];
    if (cell.kind == Cell::Kind::unknown) return std::nullopt;
    const Operand own = found(cell);
    remember(cell, own);
    if (is_ordering()) return cell.is_error() ? std::nullopt : is_in_order(own);
    bool is_equal = false;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      // A file stores a flag as 0 or 1.
      const bool is_flag = cell.kind == Cell::Kind::integer && (cell.whole == 0 || cell.whole == 1) &&
                           key_of(values_[i].text) == (cell.whole == 0 ? "false" : "true");
      if (is_flag || is_equal_to(own, values_[i])) is_found_[i] = is_equal = true;
    }
    if (!is_equal && has_date_ && may_be_other_date(own)) return std::nullopt;
    return is_equal == (test_.relation == Relation::equal);
  }

  [[noreturn]] void reject(const Row& row) const {
    table_.reject(row.number(), column_,
                  fmt::format("{} cannot be compared with {}, for {}{}", in_quotes(row.known_text(column_)),
                              in_quotes(test_.value), test_.option, advice_on_dates(row[column_])));
  }

  /// status!=Closed keeps all rows where the file has only codes, and those whose status is #N/A.
  void note_blind_spots(Notes& notes) const {
    if (is_ordering()) return;
    const std::string column = name_of(table_, column_);
    if (!first_error_.empty() && std::ranges::count(values_, first_error_, &Operand::text) == 0) {
      notes.push_back(fmt::format("{}: column {} has a spreadsheet's error, {}, and {} {} such rows",
                                  table_.name(), column, in_quotes(first_error_), test_.option,
                                  test_.relation == Relation::equal ? "leaves out" : "keeps"));
    }
    const auto is_word = [](const Operand& value) {
      return !value.number && !value.seconds && !is_out_of_reach(value.text) &&
             !value.text.starts_with('#') && !is_listed(key_of(value.text), "true false nan null none n/a");
    };
    if (test_.relation != Relation::unequal || !has_whole_ || has_other_ || seen_.size() >= kMostSeen ||
        std::ranges::count(is_found_, true) > 0 || !std::ranges::all_of(values_, is_word))
      return;
    notes.push_back(fmt::format("{}: {} {} leaves nothing out, as {}; give the code that stands for it",
                                table_.name(), test_.option, in_quotes(test_.text), values_seen()));
  }

  /// status!=closed keeps the rows that are "Closed", and seems to have worked.
  void note_near_misses(Notes& notes) const {
    for (std::size_t i = 0; i < values_.size() && !is_ordering(); ++i) {
      const auto alike = std::ranges::find_if(seen_, [&](const std::string& text) {
        return !values_[i].number && key_of(text) == key_of(values_[i].text) && !text.empty() &&
               std::ranges::count(values_, text, &Operand::text) == 0;
      });
      if (alike == seen_.end() || (is_found_[i] && key_of(*alike).empty())) continue;
      notes.push_back(fmt::format(
          "{}: {} compares text exactly, so {} in column {} is not {}; list both between commas to mean both",
          table_.name(), test_.option, in_quotes(*alike), name_of(table_, column_),
          in_quotes(values_[i].text)));
    }
  }

  void add_unmet_values(std::vector<std::string>& unmet) const {
    for (std::size_t i = 1; i < values_.size() && test_.relation == Relation::equal && !is_found_[0]; ++i) {
      if (!is_found_[i]) unmet.push_back(values_[i].text);
    }
  }

  [[nodiscard]] std::string values_seen() const {
    return fmt::format("column {} has {}", in_quotes(table_.fields[column_].name),
                       quoted_list(std::vector(seen_.begin(), seen_.end()), 8));
  }

 private:
  static constexpr std::size_t kMostSeen = 200;

  void remember(const Cell& cell, const Operand& own) {
    if (seen_.size() < kMostSeen) {
      seen_.insert(own.text);
      if (!own.name.empty()) seen_.insert(own.name);
    }
    if (first_error_.empty() && cell.is_error()) first_error_ = own.text;
    if (!cell.is_missing()) (is_digits(own.text) && own.name.empty() ? has_whole_ : has_other_) = true;
  }

  [[nodiscard]] std::string advice_on_dates(const Cell& cell) const {
    constexpr double kLeastMilliseconds = 1e10;
    const std::optional<Period>& period = values_[0].period;
    if (!period || cell.kind != Cell::Kind::integer || std::abs(cell.number) < kLeastMilliseconds) return "";
    return fmt::format("; if it counts milliseconds since 1970, as ArcGIS does, that date starts at {}",
                       period->start.time_since_epoch().count());
  }

  [[nodiscard]] bool is_ordering() const {
    return test_.relation != Relation::equal && test_.relation != Relation::unequal;
  }

  [[nodiscard]] Operand with_unit(Operand operand) const {
    if (operand.number && time_unit_ > 0) operand.seconds = *operand.number * time_unit_;
    return operand;
  }

  [[nodiscard]] Operand wanted(const std::string& text) const {
    return with_unit({.text = text,
                      .number = parse_plain_number(text),
                      .seconds = parse_duration(text),
                      .period = parse_period(text)});
  }

  /// A name that is also a code is taken for the code.
  [[nodiscard]] std::string name_of_code(const std::string& code) const {
    if (!code_names_) return "";
    const auto named = code_names_->find(code);
    return named == code_names_->end() || code_names_->contains(named->second) ? "" : named->second;
  }

  [[nodiscard]] Operand found(const Cell& cell) const {
    if (cell.kind == Cell::Kind::duration) return {.text = cell.text(), .seconds = cell.number};
    const std::string text = cell.text();
    return with_unit({.text = text,
                      .number = cell.is_stored_number() ? cell.number : parse_number(cell.raw, mark_),
                      .seconds = parse_clock(cell.raw),
                      .period = has_period_ ? parse_period(cell.raw) : std::nullopt,
                      .name = name_of_code(text)});
  }

  [[nodiscard]] std::optional<bool> is_in_order(const Operand& own) const {
    const Operand& other = values_[0];
    if (own.text.empty() || own.text == "NA") return false;
    std::partial_ordering order = std::partial_ordering::unordered;
    if (own.period && own.period->names_a_day() && other.period) {
      order = order_in_time(*own.period, *other.period);
    } else if (own.number && other.number) {
      order = *own.number <=> *other.number;
    } else if (own.seconds && other.seconds) {
      order = *own.seconds <=> *other.seconds;
    } else if ((other.number || other.seconds) && is_out_of_reach(own.text)) {
      order = std::partial_ordering::greater;
    } else if (!own.number && !other.number && !own.seconds && !other.seconds && sorts_as_text(own.text) &&
               sorts_as_text(other.text) && (!other.period || is_digits(own.text.substr(0, 1)))) {
      order = own.text <=> other.text;
    }
    if (order == std::partial_ordering::unordered) return std::nullopt;
    if (std::is_eq(order)) return test_.relation == Relation::at_most || test_.relation == Relation::at_least;
    return std::is_lt(order) == (test_.relation == Relation::at_most || test_.relation == Relation::under);
  }

  const Table& table_;
  const RowTest& test_;
  Column column_;
  double time_unit_;
  std::shared_ptr<const CodeNames> code_names_;
  DecimalMark mark_ = DecimalMark::point;
  std::vector<Operand> values_;
  std::vector<bool> is_found_;
  bool has_date_ = false;    // Among the values,
  bool has_period_ = false;  // or a month or a year.
  std::set<std::string> seen_;
  std::string first_error_;
  bool has_whole_ = false;  // Among the cells, a whole number,
  bool has_other_ = false;  // and any other value.
};

/// For two tests that ask one column for two values.
std::string advice_to_list(std::span<const RowTest> tests) {
  const auto first = std::ranges::adjacent_find(tests, [](const RowTest& a, const RowTest& b) {
    return a.column == b.column && a.relation == Relation::equal && b.relation == Relation::equal;
  });
  if (first == tests.end()) return "";
  return "; all tests must hold, so for either value write " + in_quotes(first->text + ',' + first[1].value);
}

}  // namespace

RowTest RowTest::parse(const std::string& text, std::string_view option) {
  constexpr auto kSigns = std::to_array<std::string_view>({"!=", "<=", ">=", "=", "<", ">"});
  std::size_t at = std::min(text.find_first_of("<>="), text.size());
  if (at > 0 && text.substr(at - 1, 2) == "!=") --at;
  const std::string_view rest = std::string_view(text).substr(at);
  const auto* const sign = std::ranges::find_if(kSigns, [&](auto one) { return rest.starts_with(one); });
  const std::string_view column = trimmed(std::string_view(text).substr(0, at));
  std::string_view value;
  if (sign != kSigns.end()) value = trimmed(rest.substr(rest.starts_with("==") ? 2 : sign->size()));
  if (value.size() >= 2 && value.front() == value.back() && (value[0] == '"' || value[0] == '\''))
    value = value.substr(1, value.size() - 2);
  // <> and =< would else compare with a text that starts with a sign.
  const bool is_misspelt = rest.starts_with("<>") || rest.starts_with("=<") || rest.starts_with("=>");
  if (sign == kSigns.end() || column.empty() || is_misspelt ||
      (value.empty() && sign->find_first_of("<>") == 0)) {
    throw UsageError(
        fmt::format("{} {}: give a column, one of = != < <= > >=, and a value, as in status=open; "
                    "in a shell, put a test with < or > in quotes",
                    option, in_quotes(text)));
  }
  // With !=, such a value would keep every row.
  const std::vector<std::string> words = words_of(value.substr(0, value.find_last_of("<>=") + 1));
  if (std::ranges::count(words, "and") + std::ranges::count(words, "or") > 0) {
    throw UsageError(fmt::format(
        "{0} {1}: give one test at a time; repeat {0} for AND, and list values for OR, as in status=open,new",
        option, in_quotes(text)));
  }
  return {.text = text,
          .option = std::string(option),
          .column = std::string(column),
          .relation = static_cast<Relation>(sign - kSigns.begin()),
          .value = std::string(value)};
}

std::vector<std::string> choose_rows(Table& table, std::span<const RowTest> tests,
                                     const NumberOptions& options, Notes& notes) {
  if (tests.empty()) return {};
  std::vector<Tester> testers;
  std::vector<std::string> texts;
  for (const RowTest& test : tests) {
    testers.emplace_back(table, test, options, notes);
    texts.push_back(printable(test.text));
  }
  std::vector<char> passes(table.row_count());
  for_each_row(table, {.threads = 1, .skip_invalid = options.rows.skip_invalid}, [&](const Row& row) {
    const Tester* undecided = nullptr;
    for (Tester& tester : testers) {
      const std::optional<bool> outcome = tester.passes(row);
      if (outcome == false) return;
      if (!outcome) undecided = &tester;
    }
    if (undecided != nullptr) undecided->reject(row);
    passes[row.number()] = 1;
  });
  table.drop_bad_rows().apply(passes);
  table.set_aside.unchosen.push_back(table.keep_rows(passes));
  const std::string all = fmt::format("{}", fmt::join(texts, " and "));
  if (table.row_count() == 0 && !table.origin.may_be_part) {
    const auto last = std::ranges::find_if(testers.rbegin(), testers.rend(), [](const Tester& one) {
      return !one.values_seen().ends_with(' ');
    });
    table.fail(fmt::format("no {} passes {} {}{}{}", table.origin.row_noun, tests[0].option, all,
                           last == testers.rend() ? "" : "; " + last->values_seen(), advice_to_list(tests)));
  }
  table.origin.remarks += fmt::format("; only where {}", all);
  std::vector<std::string> unmet;
  for (const Tester& tester : testers) {
    tester.note_near_misses(notes);
    tester.note_blind_spots(notes);
    tester.add_unmet_values(unmet);
  }
  return unmet;
}

}  // namespace maxexposure

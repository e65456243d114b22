// Cells that say in a word that their row is not in service. classes.cpp needs no word, but takes only
// columns of two or three values, and cannot say which value is the one to leave out.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "load/checks/column_values.hpp"
#include "load/checks/facts.hpp"

namespace maxexposure {
namespace {

constexpr std::string_view kOutOfService =
    "closed proposed planned inactive decommissioned disused abandoned demolished retired defunct mothballed "
    "suspended offline dismantled cancelled canceled terminated expired discontinued construction "
    "nonoperational "
    "geschlossen geplant stillgelegt inaktiv fermé fermée ferme projeté projet désaffecté inactif cerrado "
    "cerrada "
    "propuesto inactivo planificado proyectado chiuso chiusa dismesso gesloten gepland fechado desativado "
    "inativo "
    "zamknięty planowany stängd nedlagt закрыт закрыта";
constexpr std::string_view kPhrases =
    "out_of_service not_in_service not_operational non_operational not_in_use not_open not_active "
    "under_construction "
    "temporarily_closed permanently_closed closed_temporarily closed_permanently shut_down außer_betrieb "
    "ausser_betrieb im_bau in_planung hors_service fuera_de_servicio en_projet";

bool is_out_of_service(const std::string& text) {
  constexpr std::size_t kMostWords = 4;
  const std::string key = key_of(text);
  // As a trade, a kind of place or a person, these say nothing of a status.
  if (is_listed(key, "construction ferme projet retired")) return false;
  if (is_listed(key, kOutOfService) || is_listed(key, kPhrases)) return true;
  // As in "Closed - 2019", but not in "Planned Parenthood".
  const std::vector<std::string> words = words_of(text);
  return words.size() > 1 && words.size() <= kMostWords && is_listed(words[0], kOutOfService) &&
         is_digits(words.back());
}

/// The values that say so, and that no question will give a meaning.
std::vector<Index> values_out_of_service(const Table& table, const ColumnValues& values) {
  std::vector<Index> out;
  for (Index value = 0; value < values.distinct() && values.numbers.empty(); ++value) {
    const std::string& text = values.texts[value];
    if (std::ranges::count(table.fields[values.column].expected_values, text) == 0 && is_out_of_service(text))
      out.push_back(value);
  }
  return out;
}

/// In a long table, a sample says which columns to read whole.
std::vector<Column> columns_to_search(const Table& table, const Role& role) {
  constexpr std::size_t kSampleSize = 200;
  constexpr std::size_t kFewValues = 12;
  std::vector<Column> columns;
  for (Column column = 0; column < table.width(); ++column) {
    const Field& field = table.fields[column];
    if ((!field.is_used || field.is_sifted) && field.type.value_or(FieldType::text) == FieldType::text)
      columns.push_back(column);
  }
  if (table.row_count() <= kSampleSize || columns.empty()) return columns;
  const Table sample = table.selection(sample_of(table.row_count(), kSampleSize));
  std::vector<Column> likely;
  for (const ColumnValues& values : values_of(sample, columns, kFewValues)) {
    // One closed facility can decide the answer, and one closed school among thousands cannot.
    const bool has_words = values.numbers.empty() || values.texts == std::vector{std::string()};
    const bool is_short = role != kPoints && table.row_count() <= 100 * kSampleSize;
    if ((is_short && has_words) || !values_out_of_service(table, values).empty())
      likely.push_back(values.column);
  }
  return likely;
}

}  // namespace

std::vector<OutOfService> statuses_in(const Table& table, const Role& role) {
  constexpr std::size_t kMostValues = 100;
  constexpr std::size_t kMostNamed = 5;
  std::vector<OutOfService> statuses;
  for (const ColumnValues& values : values_of(table, columns_to_search(table, role), kMostValues)) {
    Rows rows;
    std::vector<std::string> texts;
    for (const Index value : values_out_of_service(table, values)) {
      const Rows own = values.rows_with(value);
      rows.insert(rows.end(), own.begin(), own.end());
      texts.push_back(values.texts[value]);
    }
    if (rows.empty()) continue;
    std::ranges::sort(texts);
    const std::string& name = table.fields[values.column].name;
    Doubt doubt{.finding = fmt::format("{}: every {} counts, though column {} has {} in {}", table.name(),
                                       role.one, in_quotes(name), quoted_list(texts, kMostNamed),
                                       counted(rows.size(), table.origin.row_noun)),
                .advice = "to leave those out, add " + test_text(role.flag("where"), name, "!=", texts),
                .column = name};
    statuses.push_back({.doubt = std::move(doubt), .rows = std::move(rows)});
  }
  return statuses;
}

}  // namespace maxexposure

// Rows that are not in service, by a column that we would otherwise ignore.
#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "load/checks/checks.hpp"
#include "table/row.hpp"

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

/// What a column's name makes of its values.
enum class Sense : std::uint8_t {
  any,      ///< Only a plain word, such as "closed", counts.
  status,   ///< So does a text with such a word.
  working,  ///< It says yes for a row in service.
  ended,    ///< It says yes, or has a date, for a row that is not.
};

Sense sense_of(const std::string& name) {
  const std::vector<std::string> words = words_of(name);
  std::string key = key_of(name);
  if (key.starts_with("is_")) key.erase(0, 3);
  if (is_listed(key,
                "active isactive open isopen operational operating in_service inservice enabled in_use aktiv "
                "in_betrieb actif activo"))
    return Sense::working;
  if (is_listed(
          key,
          "close_date closure_date closing_date date_closed closed_date closed_on year_closed closed_year") ||
      (is_listed(key, kOutOfService) && key != "construction" && key != "ferme" && key != "projet") ||
      key.starts_with("disused_") || key.starts_with("abandoned_"))
    return Sense::ended;
  const auto is_status = [](const std::string& word) {
    return word.ends_with("status") ||
           is_listed(word,
                     "stat state lifecycle phase zustand statut état etat estado estatus stato situacao");
  };
  return std::ranges::any_of(words, is_status) ? Sense::status : Sense::any;
}

bool is_out_of_service(const std::string& text, Sense sense) {
  const std::string key = key_of(text);
  const bool is_no = is_listed(key, "0 no n false f nein non");
  if (sense == Sense::working && is_no) return true;
  if (sense == Sense::ended) return !is_no && !key.empty() && !is_listed(key, "na n/a none null");
  // As a trade or a kind of place, these say nothing of a status.
  if (sense == Sense::any && is_listed(key, "construction ferme projet retired")) return false;
  if (is_listed(key, kOutOfService) || is_listed(key, kPhrases)) return true;
  if (sense != Sense::status) return false;
  const auto is_out = [](const std::string& word) {
    return is_listed(word, kOutOfService) || is_listed(word, "future candidate pending closure");
  };
  const std::vector<std::string> words = words_of(text);
  return !words.empty() && !is_listed(words[0], "open operational active") &&
         std::ranges::any_of(words, is_out);
}

struct Finding {
  Column column;
  Sense sense;
  std::map<std::string, bool> is_out = {};  // Of the values seen. A column with many is no status.
  std::size_t rows = 0;
};

std::string advice(const Table& table, const Finding& found, const Role& role) {
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string> out;
  std::vector<std::string> in;
  for (const auto& [text, is_out] : found.is_out) (is_out ? out : in).push_back(text);
  const std::string& name = table.fields[found.column].name;
  const std::string test = found.sense == Sense::ended && !in.empty()
                               ? fmt::format("{}={}", name, fmt::join(in, ","))
                               : fmt::format("{}!={}", name, fmt::join(out, ","));
  return fmt::format("{}: every {} counts, though column {} has {} in {}; to leave those out, add {} '{}'",
                     table.name(), role.one, in_quotes(name), quoted_list(out, kMostNamed),
                     counted(found.rows, table.origin.row_noun), role.flag("where"), printable(test));
}

}  // namespace

void check_statuses(const Table& table, const Role& role, Notes& notes) {
  constexpr std::size_t kMostValues = 1000;
  constexpr std::size_t kMostRowsByValue = 200'000;
  std::vector<Finding> findings;
  for (Column column = 0; column < table.width(); ++column) {
    const Field& field = table.fields[column];
    const Sense sense = sense_of(field.name);
    // Among people, "retired" is no status, and a search of all their columns would be slow.
    const bool is_searched =
        sense != Sense::any || (role != kPoints && table.row_count() <= kMostRowsByValue &&
                                field.type.value_or(FieldType::text) == FieldType::text);
    if (is_searched && (!field.is_used || field.is_sifted) &&
        (role != kPoints || key_of(field.name) != "retired"))
      findings.push_back({.column = column, .sense = sense});
  }
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count() && !findings.empty(); ++row) {
    cells.seek(row);
    std::erase_if(findings, [&](Finding& finding) {
      const auto [value, is_new] = finding.is_out.try_emplace(cells[finding.column].text(), false);
      if (is_new && std::ranges::count(table.fields[finding.column].expected_values, value->first) == 0)
        value->second = is_out_of_service(value->first, finding.sense);
      finding.rows += value->second ? 1 : 0;
      return finding.is_out.size() > kMostValues && finding.sense != Sense::ended;
    });
  }
  for (const Finding& finding : findings) {
    // A column such as "planned" that has a value in every row is a measure.
    const bool is_measure = finding.sense == Sense::ended && finding.rows == table.row_count();
    if (finding.rows > 0 && !is_measure) notes.push_back(advice(table, finding, role));
  }
}

}  // namespace maxexposure

// Ids that are numbers, which are never taken without an option, as they might be a measure.
#include <fmt/core.h>

#include "load/checks/checks.hpp"
#include "load/checks/column_values.hpp"
#include "load/checks/number_profile.hpp"
#include "table/columns.hpp"
#include "table/vocabulary.hpp"

namespace maxexposure {

void check_numeric_ids(const Table& table, const Role& role, const std::string& used, Notes& notes) {
  constexpr std::size_t kSampleSize = 1000;
  std::vector<Column> columns = unused_columns(table);
  std::erase_if(columns, [&](Column column) {
    const std::string& name = table.fields[column].name;
    const bool is_first = column == (table.fields[0].is_feature_id ? 1U : 0U);
    const bool is_measure = fits(key_of(name), ColumnRole::weight) || suggests_other_measure(name);
    const bool may_be_id = suggests_identity(name) || (is_first && !suggests_count(name));
    return name.empty() || is_measure || !may_be_id;
  });
  const Rows sample = sample_of(table.row_count(), kSampleSize);
  for (const NumberProfile& profile : number_profiles(table, columns, sample)) {
    if (!profile.is_whole() || profile.distinct_count() < sample.size()) continue;
    bool counts_rows = true;
    for (std::size_t i = 0; i < sample.size(); ++i)
      counts_rows = counts_rows && profile.values[i] == static_cast<double>(table.ordinal(sample[i]) + 1);
    if (counts_rows) continue;
    notes.push_back(fmt::format("{0}: the ids are {1}; for those in column {2}, add {3} {2}", table.name(),
                                used, in_quotes(table.fields[profile.column].name), role.flag("id")));
    return;
  }
}

}  // namespace maxexposure

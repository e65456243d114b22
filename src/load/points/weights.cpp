#include "load/points/weights.hpp"

#include <fmt/core.h>

#include "table/columns.hpp"

namespace maxexposure {

std::optional<Column> find_weights(const Table& table, const InputOptions& options) {
  if (options.unweighted) return std::nullopt;
  if (!options.weight.empty()) return find_column(table, options.weight);
  const std::optional<Column> found = find_column(table, ColumnRole::weight, "--weight");
  // A travel table may have its points' ids under "demand".
  return found && key_of(table.fields[*found].name) == key_of(options.point_id) ? std::nullopt : found;
}

std::optional<Column> weights_of(Table& table, const InputReader& reader) {
  const InputOptions& options = reader.options();
  if (!options.weight.empty()) return chosen_column(table, options.weight, "--weight");
  const std::optional<Column> found = find_weights(table, options);
  // With --skip-invalid, the user has asked for the features that have a weight.
  if (!found || !table.has_shapes() || table.fields[*found].part > 0 || options.skip_invalid) return found;
  std::size_t filled = 0;
  Row cells(table);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    filled += cells.seek(row)[*found].is_missing() ? 0 : 1;
    if (2 * filled >= table.row_count()) return found;
  }
  if (table.row_count() == 0) return found;
  table.fields[*found].is_used = true;
  reader.notes().push_back(
      fmt::format("{0}: each point weighs 1, as only {1} of {2} have a {3}; confirm that with --unweighted, "
                  "or count only "
                  "those with --weight {3} --skip-invalid",
                  table.name(), readable(static_cast<double>(filled)),
                  counted(table.row_count(), table.origin.row_noun), in_quotes(table.fields[*found].name)));
  return std::nullopt;
}

std::string weight_text(const Table& table, std::optional<Column> weight) {
  return "; weight: " + (weight ? name_of(table, *weight) : "1 each");
}

}  // namespace maxexposure

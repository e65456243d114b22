// The answer of OSRM's table service, or of openrouteservice's matrix: a row for each source, and a column
// for each destination. The names in it are those of streets, so both are numbered from 1.
#include <memory>

#include <fmt/core.h>

#include "formats/json_formats.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {

Table read_osrm(const JsonValue& root, const std::string& name, const LayerChoice& choice) {
  std::vector<std::string> names;
  for (const char* const member : {"durations", "distances"}) {
    if (root[member].is_array()) names.emplace_back(member);
  }
  const std::size_t chosen = choice.one_of(names, name, "table");
  const std::span rows = root[names[chosen]].items();
  if (rows.empty()) throw InputError(fmt::format("{}: there are no rows", name));
  const std::size_t width = rows[0].items().size();
  auto store = std::make_shared<TypedStore>(TypedStore::numbered("source"));
  for (const JsonValue& values : rows) {
    const std::size_t row = store->add_row();
    if (values.items().size() != width) {
      throw InputError(fmt::format("{}: source {} has {}, and the first has {}", name, row + 1,
                                   counted(values.items().size(), "value"), width));
    }
    for (Column column = 0; column < width; ++column) {
      const JsonValue& value = values.items()[column];
      const std::optional<double> number = value.number();
      if (value.is_null()) continue;  // There is no route.
      if (number) {
        store->set(row, column, Cell::of_real(*number));
      } else {
        store->set(row, column, Cell::of_text(value.string() == "inf" ? "inf" : value.text()));
      }
    }
  }
  std::vector<Field> fields(width);
  for (Column column = 0; column < width; ++column)
    fields[column] = {.name = std::to_string(column + 1), .type = FieldType::real};
  const bool is_time = names[chosen] == "durations";
  return {{.name = layer_name(name, names, chosen),
           .time_unit = is_time ? 1.0 : 0.0,
           .is_bare_matrix = true,
           .remarks = is_time ? "; durations in seconds" : "; distances"},
          std::move(store),
          std::move(fields)};
}

}  // namespace maxexposure

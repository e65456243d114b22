#include "table/stack.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "table/row.hpp"
#include "table/typed_store.hpp"

namespace maxexposure {

Table stacked(const std::string& name, std::vector<Table> tables, std::span<const std::string> labels) {
  const auto all = std::make_shared<const std::vector<Table>>(std::move(tables));
  std::vector<std::size_t> firsts = {0};
  for (const Table& table : *all) firsts.push_back(firsts.back() + table.row_count());
  auto store = std::make_shared<TypedStore>([all, firsts](std::size_t row) {
    const auto i = static_cast<std::size_t>(std::ranges::upper_bound(firsts, row) - firsts.begin() - 1);
    return fmt::format("{}, {}", (*all)[i].name(), (*all)[i].where(row - firsts[i]));
  });
  store->dialect = all->front().parts()[0].store->dialect;

  std::vector<Field> fields = {{.name = "file", .type = FieldType::text}};
  std::map<std::pair<std::string, std::size_t>, Column> columns = {{{"file", 0}, 0}};
  auto shapes = std::make_shared<std::vector<Shape>>();
  for (std::size_t i = 0; i < all->size(); ++i) {
    const Table& table = (*all)[i];
    std::vector<Column> targets;
    std::map<std::string, std::size_t> seen = {{"file", 1}};  // A name that repeats in a file stays apart.
    for (const Field& field : table.fields) {
      const std::string key = key_of(field.name);
      const auto [found, is_new] = columns.try_emplace({key, seen[key]++}, fields.size());
      if (is_new) fields.push_back(field);
      if (fields[found->second].type != field.type) fields[found->second].type.reset();
      targets.push_back(found->second);
    }
    Row cells(table);
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const std::size_t target = store->add_row();
      store->set(target, 0, Cell::of_text(labels[i]));
      cells.seek(row);
      for (Column column = 0; column < table.width(); ++column)
        store->set(target, targets[column], cells[column]);
      if (table.has_shapes()) shapes->push_back(table.shape(row));
    }
  }
  Origin origin{.name = name, .crs = all->front().origin.crs, .file = 0};
  origin.has_valid_shapes =
      std::ranges::all_of(*all, [](const Table& each) { return each.origin.has_valid_shapes; });
  if (!shapes->empty()) origin.shapes = std::move(shapes);
  return {std::move(origin), std::move(store), std::move(fields)};
}

}  // namespace maxexposure

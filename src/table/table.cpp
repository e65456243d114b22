#include "table/table.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "text/encoding.hpp"

namespace maxexposure {
namespace {

std::vector<std::size_t> rows_that(std::span<const char> flags, bool are_set) {
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < flags.size(); ++row) {
    if ((flags[row] != 0) == are_set) rows.push_back(row);
  }
  return rows;
}

Table::Part part_at(const Table::Part& part, std::span<const std::size_t> rows) {
  std::vector<std::size_t> own(rows.size());
  std::ranges::transform(rows, own.begin(),
                         [&](std::size_t row) { return row == kNoRow ? kNoRow : part.row_of(row); });
  return {.store = part.store, .name = part.name, .rows = std::move(own)};
}

}  // namespace

Table::Table(Origin from, std::shared_ptr<const Store> store, std::vector<Field> all_fields)
    : origin(std::move(from)),
      fields(std::move(all_fields)),
      parts_{{.store = std::move(store), .name = origin.name}} {
  for (Column column = 0; column < fields.size(); ++column) {
    fields[column].part = 0;
    fields[column].index = column;
  }
}

void Table::number_rows() {
  ordinals_.resize(parts_[0].rows ? row_count() : 0);
  std::iota(ordinals_.begin(), ordinals_.end(), std::size_t{0});
}

Table Table::selection(std::span<const std::size_t> rows) const {
  Table some(origin, nullptr, {});
  some.fields = fields;
  some.parts_.clear();
  for (const Part& part : parts_) some.parts_.push_back(part_at(part, rows));
  for (std::size_t i = 0; i < rows.size() && !ordinals_.empty(); ++i)
    some.ordinals_.push_back(ordinals_[rows[i]]);
  return some;
}

Table Table::keep_rows(std::span<const char> passes) {
  Table others = selection(rows_that(passes, false));
  if (others.row_count() == 0) return others;
  Table kept = selection(rows_that(passes, true));
  parts_ = std::move(kept.parts_);
  ordinals_ = std::move(kept.ordinals_);
  return others;
}

void Table::attach(const Table& other, std::span<const Column> columns,
                   std::span<const std::size_t> partners) {
  for (const Column column : columns) {
    fields.push_back(other.fields[column]);
    fields.back().part += parts_.size();
  }
  for (const Part& part : other.parts_) parts_.push_back(part_at(part, partners));
}

void Table::mark_bad(std::vector<RowFault> faults) {
  if (!faults.empty()) is_bad_.resize(row_count());
  for (RowFault& fault : faults) {
    if (std::exchange(is_bad_[fault.row], 1) == 0) faults_.push_back(std::move(fault));
  }
}

Kept Table::drop_bad_rows() {
  constexpr std::size_t kMostCauses = 3;
  if (faults_.empty()) return {};
  const std::vector<RowFault> faults = [&] {
    std::ranges::sort(faults_, {}, &RowFault::row);
    return std::exchange(faults_, {});
  }();
  if (faults.size() == row_count() && !origin.may_be_part) fail("no row is valid; " + describe(faults[0]));
  for (std::size_t i = 0; i < faults.size() && set_aside.first_causes.size() < kMostCauses; ++i)
    set_aside.first_causes.push_back(describe(faults[i]));
  std::vector<char> is_sound = std::exchange(is_bad_, {});
  for (char& flag : is_sound) flag = flag == 0 ? 1 : 0;
  set_aside.bad.push_back(keep_rows(is_sound));
  return {.rows = rows_that(is_sound, true)};
}

std::string Table::describe(const RowFault& fault) const {
  if (!fault.column) return fmt::format("{}: {}", where(fault.row), fault.cause);
  const Field& field = fields[*fault.column];
  const std::string place = fmt::format("{}, column {}", where(fault.row), in_quotes(field.name));
  if (field.part == 0) return fmt::format("{}: {}", place, fault.cause);
  const Part& part = parts_[field.part];
  const std::size_t partner = part.row_of(fault.row);
  if (partner == kNoRow) return fmt::format("{}: it has no partner in {}, and so no value", place, part.name);
  return fmt::format("{} (from {}, {}): {}", place, part.name, part.store->where(partner), fault.cause);
}

void Table::reject(std::size_t row, std::optional<Column> column, std::string cause) const {
  throw BadRow(this, {.row = row, .column = column, .cause = std::move(cause)});
}

void Table::fail(std::size_t row, Column column, std::string_view cause) const {
  fail(describe({.row = row, .column = column, .cause = std::string(cause)}));
}

void Table::fail(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}{}", name(), cause, is_ascii(cause) ? "" : origin.encoding_advice));
}

}  // namespace maxexposure

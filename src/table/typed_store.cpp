#include "table/typed_store.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"

namespace maxexposure {

TypedStore::Locate TypedStore::numbered(std::string noun) {
  return [word = std::move(noun)](std::size_t row) { return fmt::format("{} {}", word, row + 1); };
}

std::shared_ptr<TypedStore> TypedStore::named_by(std::size_t column) {
  auto store = std::make_shared<TypedStore>(nullptr);
  store->locate_ = [self = store.get(), column](std::size_t row) { return self->at(row, column).text(); };
  return store;
}

std::size_t TypedStore::add_rows(std::size_t count) {
  if (count > kMostItems - row_count_)
    throw LimitError("a table has more than " + counted(kMostItems, "row"));
  return std::exchange(row_count_, row_count_ + count);
}

void TypedStore::set(std::size_t row, std::size_t column, const Cell& cell) {
  if (column >= columns_.size()) columns_.resize(column + 1);
  Entry entry{.value = cell.kind == Cell::Kind::integer ? std::bit_cast<std::uint64_t>(cell.whole)
                                                        : std::bit_cast<std::uint64_t>(cell.number),
              .row = static_cast<std::uint32_t>(row),
              .kind = cell.kind,
              .merge = cell.merge};
  if (!cell.raw.empty()) {
    entry.value = text_starts_.size() - 1;
    cell.has_doubled_quotes ? texts_ += cell.text() : texts_ += cell.raw;
    text_starts_.push_back(texts_.size());
  }
  std::vector<Entry>& entries = columns_[column];
  const auto place = entries.empty() || entries.back().row < row
                         ? entries.end()
                         : std::ranges::lower_bound(entries, entry.row, {}, &Entry::row);
  if (place != entries.end() && place->row == row) {
    *place = entry;
  } else if (!cell.is_missing()) {
    entries.insert(place, entry);
  }
}

Cell TypedStore::at(std::size_t row, std::size_t column) const {
  if (column >= columns_.size()) return {};
  const std::vector<Entry>& entries = columns_[column];
  // The entry lies no further before its row's number than the column has gaps.
  const std::size_t end = std::min(row + 1, entries.size());
  const std::size_t first = std::min(row - std::min(row, row_count_ - entries.size()), end);
  const std::span near = std::span(entries).subspan(first, end - first);
  const auto entry = std::ranges::lower_bound(near, row, {}, &Entry::row);
  if (entry == near.end() || entry->row != row) return {};
  Cell cell = value_in(*entry);
  cell.merge = entry->merge;
  return cell;
}

Cell TypedStore::value_in(const Entry& entry) const {
  if (entry.kind == Cell::Kind::integer) return Cell::of_integer(std::bit_cast<std::int64_t>(entry.value));
  if (entry.kind != Cell::Kind::text && entry.kind != Cell::Kind::unknown)
    return {.kind = entry.kind, .number = std::bit_cast<double>(entry.value)};
  const std::size_t start = text_starts_[entry.value];
  return {.kind = entry.kind,
          .raw = std::string_view(texts_).substr(start, text_starts_[entry.value + 1] - start)};
}

}  // namespace maxexposure

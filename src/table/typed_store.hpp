// Cells that keep their types, column by column. A missing cell takes no room, so a layer may have thousands
// of rare tags, and a sheet a remark far from its table.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "table/store.hpp"

namespace maxexposure {

class TypedStore final : public Store {
 public:
  using Locate = std::function<std::string(std::size_t row)>;

  /// Numbers the rows from 1, as in "feature 6".
  static Locate numbered(std::string noun);

  /// An empty store, whose rows are named by their cells in this column.
  static std::shared_ptr<TypedStore> named_by(std::size_t column);

  explicit TypedStore(Locate locate) : locate_(std::move(locate)) {}

  /// Returns its number. Throws LimitError for too many.
  std::size_t add_row() { return add_rows(1); }
  /// The same for the first of several.
  std::size_t add_rows(std::size_t count);
  /// Copies the cell. It is quick where the rows of a column come in order.
  void set(std::size_t row, std::size_t column, const Cell& cell);

  [[nodiscard]] std::size_t row_count() const override { return row_count_; }
  [[nodiscard]] std::size_t width() const override { return columns_.size(); }
  [[nodiscard]] std::size_t row_bytes() const override { return sizeof(Entry) * width(); }
  [[nodiscard]] std::string where(std::size_t row) const override { return locate_(row); }
  [[nodiscard]] Cell cell(std::size_t row, std::size_t column, const CsvRecord& /*record*/) const override {
    return at(row, column);
  }
  [[nodiscard]] Cell at(std::size_t row, std::size_t column) const;

 private:
  struct Entry {
    std::uint64_t value;  // The bits of a number, or the number of a text.
    std::uint32_t row;
    Cell::Kind kind;
    CellMerge merge;
  };

  [[nodiscard]] Cell value_in(const Entry& entry) const;

  Locate locate_;
  std::size_t row_count_ = 0;
  std::vector<std::vector<Entry>> columns_;  // Each ascending by row.
  std::string texts_;
  std::vector<std::size_t> text_starts_ = {0};
};

}  // namespace maxexposure

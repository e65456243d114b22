// What the readers of every kind of input share: the options, the notes, and the open tables.
#pragma once

#include <array>
#include <cstdint>
#include <list>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/contents.hpp"
#include "load/source/side.hpp"
#include "maxexposure/input.hpp"
#include "table/number_columns.hpp"

namespace maxexposure {

class Reader {
 public:
  /// Throws UsageError for a wrong `decimal`.
  Reader(const InputOptions& options, Dataset& dataset);

  [[nodiscard]] const InputOptions& options() const { return options_; }
  [[nodiscard]] const RowOptions& row_options() const { return number_options_.rows; }
  /// The same, for a pass that must take the rows in order.
  [[nodiscard]] RowOptions in_order() const { return {.threads = 1, .skip_invalid = options_.skip_invalid}; }
  [[nodiscard]] std::optional<DecimalMark> mark() const { return number_options_.mark; }
  [[nodiscard]] Notes& notes() const { return dataset_.notes; }

  /// With its rows chosen and its second table joined. Throws InputError for a raster.
  Table& table(Side side);
  /// The points, if they are a raster.
  Raster* raster();
  /// Lets go of a table, and returns it if the options keep rows. No row may be rejected after this.
  std::shared_ptr<const Table> release(Side side);

  /// Gives them to the dataset, if the options keep rows.
  void keep(Sources sources) const;

  /// Chooses the rows, and joins the second table, as the options of this side say. `key` stands in for the
  /// table's own column of the join.
  void refine(Table& table, Side side, std::optional<Column> key = std::nullopt);
  /// The columns that the second table of this side gave.
  [[nodiscard]] const std::vector<Column>& joined_columns(Side side) const {
    return joined_.at(static_cast<std::size_t>(side));
  }

  void numbers(Table& table, std::span<const NumberColumn> columns, const TakeNumbers& take) const;
  /// The values of each column.
  [[nodiscard]] std::vector<std::vector<double>> numbers(Table& table,
                                                         std::span<const NumberColumn> columns) const;
  [[nodiscard]] std::vector<double> numbers(Table& table, NumberColumn column) const;

 private:
  struct File {
    std::shared_ptr<Table> table;
    std::optional<Raster> raster;
  };

  File& open(Side side);
  Contents read(const std::string& path, const FormatOptions& how, bool may_be_folder) const;
  Table& open_second(const SideOptions& side);
  void expect_later_tests(Table& table) const;
  void drop_broken_rows(Table& table) const;
  [[nodiscard]] IsColumnName column_names() const;
  [[nodiscard]] FormatOptions format_options() const;

  const InputOptions& options_;
  Dataset& dataset_;
  NumberOptions number_options_;
  std::array<File, 2> files_;
  std::list<Table> second_tables_;  // They outlive any BadRow that points to them.
  std::array<std::vector<Column>, 2> joined_;
};

// Each fills in the dataset, but for its files and the time of reading.
void load_layout(Reader& reader, Dataset& dataset);
void load_row_pairs(Reader& reader, Dataset& dataset);
void load_pairs(Reader& reader, Dataset& dataset);
void load_matrix(Reader& reader, Dataset& dataset);
void load_hypergraph(Reader& reader, Dataset& dataset);

/// Throws InputError for a bad row that is not to be left out.
[[noreturn]] void fail_for(const BadRow& bad, const InputOptions& options);

}  // namespace maxexposure

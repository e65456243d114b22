// What the readers of every kind of input share.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "maxexposure/input.hpp"
#include "table/number_columns.hpp"
#include "table/table.hpp"

namespace maxexposure {

/// The file that gives the points, or the ranges. A table of pairs and a matrix give the ranges.
enum class Side : std::uint8_t { points, ranges };

/// Reads files as the options say. It keeps them open, so that reading can start again without the bad rows.
class Reader {
 public:
  /// Throws UsageError for a wrong `decimal`.
  Reader(const InputOptions& options, Notes& notes);

  [[nodiscard]] const InputOptions& options() const { return options_; }
  [[nodiscard]] const RowOptions& row_options() const { return number_options_.rows; }
  /// The same, for a pass that must take the rows in order.
  [[nodiscard]] RowOptions in_order() const { return {.threads = 1, .skip_invalid = options_.skip_invalid}; }
  [[nodiscard]] std::optional<DecimalMark> mark() const { return number_options_.mark; }
  /// Those of this attempt.
  [[nodiscard]] Notes& notes() const { return notes_; }
  /// Those from opening the files.
  [[nodiscard]] const Notes& file_notes() const { return file_notes_; }

  /// Throws InputError for a raster.
  const Table& table(Side side);
  /// The points, if they are a raster.
  Raster* raster();
  /// Lets go of a table, and returns it if the options keep rows. No row may be rejected after this.
  std::shared_ptr<const Table> release(Side side);
  /// Throws InputError unless the options allow it.
  void leave_out(const BadRows& bad);

  void numbers(const Table& table, std::span<const NumberColumn> columns, const TakeNumbers& take) const;
  /// The values of each column.
  [[nodiscard]] std::vector<std::vector<double>> numbers(const Table& table,
                                                         std::span<const NumberColumn> columns) const;
  [[nodiscard]] std::vector<double> numbers(const Table& table, NumberColumn column) const;

  /// The column of weights, if the table has one and the options want it.
  [[nodiscard]] std::optional<Column> find_weights(const Table& table) const;
  /// The same, where no other table can have it: a missing choice is an error, and a near miss gets a note.
  [[nodiscard]] std::optional<Column> weights_of(const Table& table) const;

 private:
  struct File {
    std::shared_ptr<Table> table;
    std::optional<Raster> raster;
  };

  File& open(Side side);
  [[nodiscard]] IsColumnName column_names(Side side) const;

  const InputOptions& options_;
  Notes& notes_;
  Notes file_notes_;
  NumberOptions number_options_;
  std::array<File, 2> files_;
};

// Each fills in the dataset, but for its files and the time of reading.
void load_layout(Reader& reader, Dataset& dataset);
void load_row_pairs(Reader& reader, Dataset& dataset);
void load_pairs(Reader& reader, Dataset& dataset);
void load_matrix(Reader& reader, Dataset& dataset);
void load_hypergraph(Reader& reader, Dataset& dataset);

}  // namespace maxexposure

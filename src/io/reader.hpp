// What the readers of every kind of input share.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/number_columns.hpp"
#include "io/table.hpp"
#include "maxexposure/input.hpp"

namespace maxexposure {

/// Reads tables as the options say, and keeps the notes.
class Reader {
 public:
  /// Throws UsageError for a wrong `decimal`.
  Reader(const InputOptions& options, Notes& notes);

  [[nodiscard]] const InputOptions& options() const { return options_; }
  [[nodiscard]] Notes& notes() const { return notes_; }

  [[nodiscard]] Table table(const std::string& path) const;
  void numbers(const Table& table, std::span<const NumberColumn> columns, const TakeNumbers& take) const;
  /// The values of each column.
  [[nodiscard]] std::vector<std::vector<double>> numbers(const Table& table,
                                                         std::span<const NumberColumn> columns) const;

  /// The column of weights, if the table has one and the options want it.
  [[nodiscard]] std::optional<Column> find_weights(const Table& table) const;
  /// The same, where no other table can have it: a missing choice is an error, and a near miss gets a note.
  [[nodiscard]] std::optional<Column> weights_of(const Table& table) const;

 private:
  const InputOptions& options_;
  Notes& notes_;
  NumberOptions number_options_;
};

// Each fills in the dataset, but for its files, its notes and the time of reading.
void load_layout(const Reader& reader, Dataset& dataset);
void load_pairs(const Reader& reader, Dataset& dataset);
void load_hypergraph(const Reader& reader, Dataset& dataset);

}  // namespace maxexposure

// The typed table, which every format becomes.
//
// A table owns no cells. It is a list of columns and a selection of rows from one store, or from several
// after a join. Choosing rows, leaving out bad ones and joining only change those lists, so no file is read
// again, and each row keeps its place in its file for messages.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "geometry/row_shape.hpp"
#include "table/crs.hpp"
#include "table/store.hpp"

namespace maxexposure {

using Column = std::size_t;

inline constexpr std::size_t kNoRow = std::numeric_limits<std::size_t>::max();

enum class FieldType : std::uint8_t { text, integer, real, boolean, date, date_time };

/// What the codes of a column stand for, by each code as `Cell::text` gives it. A GIS calls it a domain.
using CodeNames = std::map<std::string, std::string>;

struct Field {
  std::string name;
  std::optional<FieldType> type = {};  // None where the file has no types for whole columns.
  std::string label = {};              // From a second row of the header.
  bool is_feature_id = false;          // The format's own count, such as a GeoPackage's fid.
  bool is_used = false;                // Whether it has been given a meaning.
  bool is_tested = false;              // Whether a test has chosen rows by it,
  bool is_sifted = false;              // and whether that only named values to leave out.
  bool is_described = false;           // Whether it was gleaned from a description, and gives way to others,
  bool is_prose = false;               // and whether most of its values then are no numbers.
  std::size_t part = 0;                // Which store has its cells,
  std::size_t index = 0;               // and where. The table sets both.
  std::shared_ptr<const CodeNames> code_names = {};
};

struct OsmWays;

/// What a file has beside its cells.
struct Origin {
  std::string name;  // For messages.
  std::string_view row_noun = "row";
  std::shared_ptr<const std::vector<Shape>> shapes = {};  // One for each row of the store, or null.
  std::string shapes_name = "geometry";
  std::optional<Crs> crs = {};         // Of the shapes.
  std::optional<Column> index = {};    // A data frame's.
  std::optional<Column> file = {};     // Names each row's file, where the table is a folder.
  double time_unit = 0;                // Of all its numbers, in seconds, where the format says so.
  bool is_bare_matrix = false;         // Neither rows nor columns have ids.
  bool has_tall_header = false;        // Of two rows.
  bool may_be_part = false;            // Of a greater table, so it is no error that no row is left.
  bool has_valid_shapes = false;       // As we made them. To check many holes would take long.
  std::string crs_flag = "--crs";      // The option that would name its system, for advice.
  std::string remarks = {};            // On the rows chosen and the tables joined, for a description.
  std::shared_ptr<OsmWays> ways = {};  // In place of shapes, for the roads of OpenStreetMap.
  std::string swap_advice = {};        // To follow the question whether its axes are swapped.
  std::string encoding_advice = {};    // To follow an error that quotes its text, if the encoding is a guess.
};

struct RowFault {
  std::size_t row;
  std::optional<Column> column;
  std::string cause;
};

class Table;

/// A row that the table could do without. A pass marks it and goes on, or `load` makes it an InputError.
struct BadRow : std::exception {
  BadRow(const Table* from, RowFault found) : table(from), fault(std::move(found)) {}
  const Table* table;
  RowFault fault;
};

/// The rows that a table kept. It brings lists with an item for each of its former rows into step.
struct Kept {
  std::optional<std::vector<std::size_t>> rows;  // Ascending. None for all.

  /// An empty list stays empty.
  template <class Item>
  void apply(std::vector<Item>& items) const {
    if (!rows || items.empty()) return;
    for (std::size_t i = 0; i < rows->size(); ++i) {
      if ((*rows)[i] != i) items[i] = std::move(items[(*rows)[i]]);
    }
    items.resize(rows->size());
  }
};

class Table {
 public:
  /// Some rows of a store.
  struct Part {
    std::shared_ptr<const Store> store;
    std::string name;
    std::optional<std::vector<std::size_t>> rows = {};  // None for all. kNoRow where a join found no partner.

    [[nodiscard]] std::size_t row_of(std::size_t row) const { return rows ? (*rows)[row] : row; }
  };

  /// Has all rows of the store, and a field for each of its first columns.
  Table(Origin from, std::shared_ptr<const Store> store, std::vector<Field> fields);

  Origin origin;
  std::vector<Field> fields;

  [[nodiscard]] const std::string& name() const { return origin.name; }
  [[nodiscard]] std::size_t width() const { return fields.size(); }
  [[nodiscard]] std::size_t row_count() const {
    const Part& first = parts_[0];
    return first.rows ? first.rows->size() : first.store->row_count();
  }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] const Dialect& dialect_of(Column column) const {
    return parts_[fields[column].part].store->dialect;
  }
  [[nodiscard]] bool has_shapes() const { return origin.shapes != nullptr; }
  [[nodiscard]] const Shape& shape(std::size_t row) const { return (*origin.shapes)[parts_[0].row_of(row)]; }

  /// The row's place from 0 among those of its file, whichever were left out.
  [[nodiscard]] std::size_t ordinal(std::size_t row) const {
    return ordinals_.empty() ? parts_[0].row_of(row) : ordinals_[row];
  }
  /// Takes the present rows for all that the file has, as those that are gone were no data.
  void number_rows();
  /// One for each row.
  void set_ordinals(std::vector<std::size_t> ordinals) { ordinals_ = std::move(ordinals); }

  /// A table of these rows, in this order, with none marked or set aside.
  [[nodiscard]] Table selection(std::span<const std::size_t> rows) const;
  /// Keeps the rows that pass, and returns a table of the others.
  Table keep_rows(std::span<const char> passes);
  /// Adds columns of another table. Each row gets the cells of its partner there, or none for kNoRow.
  void attach(const Table& other, std::span<const Column> columns, std::span<const std::size_t> partners);

  /// The rows stay, and passes skip them, until `drop_bad_rows`.
  void mark_bad(std::vector<RowFault> faults);
  [[nodiscard]] bool is_bad(std::size_t row) const { return !is_bad_.empty() && is_bad_[row] != 0; }
  /// Throws InputError if no row would be left.
  Kept drop_bad_rows();

  /// The rows that were dropped, each lot with the columns that the table had then.
  struct SetAside {
    std::vector<Table> bad;
    std::vector<std::string> first_causes;
    std::vector<Table> unchosen;
  };
  SetAside set_aside;

  [[nodiscard]] std::string where(std::size_t row) const {
    return parts_[0].store->where(parts_[0].row_of(row));
  }
  [[nodiscard]] std::string describe(const RowFault& fault) const;

  /// Throws BadRow.
  [[noreturn]] void reject(std::size_t row, std::optional<Column> column, std::string cause) const;
  // These throw InputError, for what leaving out a row would not mend.
  [[noreturn]] void fail(std::size_t row, Column column, std::string_view cause) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  std::vector<Part> parts_;
  std::vector<std::size_t> ordinals_;
  std::vector<char> is_bad_;
  std::vector<RowFault> faults_;
};

}  // namespace maxexposure

// The basis of the simplex method, with its inverse.
//
// A **tight** row is met exactly, and as many **basic** columns take the values that make it so. Those are
// few, often a twentieth of the rows, so the inverse of their square matrix is kept in full. It says how each
// basic column responds to the surplus of each tight row. Both have a **slot**, which is their place in it.
#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "questions/siting/simplex/linear_program.hpp"

namespace maxexposure::solver {

/// A column, or the surplus of a row over its least.
struct SimplexVariable {
  Index index = 0;
  bool is_row = false;
};

class Basis {
 public:
  static constexpr Index kNoSlot = std::numeric_limits<Index>::max();

  struct Amount {
    Index slot;
    double value;
  };

  /// It starts empty.
  explicit Basis(const LinearProgram& program);

  [[nodiscard]] std::size_t size() const { return columns_.size(); }
  [[nodiscard]] std::span<const Index> columns() const { return columns_; }
  [[nodiscard]] std::span<const Index> rows() const { return rows_; }
  [[nodiscard]] Index slot_of_column(Index column) const { return column_slots_[column]; }
  [[nodiscard]] Index slot_of_row(Index row) const { return row_slots_[row]; }

  /// How a basic column, or a row that is not tight, responds to each tight row's surplus.
  void row_of(SimplexVariable dependent, std::vector<double>& row) const;
  /// How the basic columns respond to these surpluses of tight rows.
  void solve(std::span<const Amount> surpluses, std::vector<double>& column) const;
  /// The surpluses that the basic columns must make up for, as this variable rises by `amount`.
  void add_surpluses(SimplexVariable independent, double amount, std::vector<Amount>& surpluses) const;

  /// `leaving` has this `row`, and responds to `entering` by `pivot`, as the basic columns do by `column`.
  /// Returns the work.
  std::size_t exchange(SimplexVariable leaving, SimplexVariable entering, double pivot,
                       std::span<const double> row, std::span<const double> column);

 private:
  [[nodiscard]] double* line(std::size_t slot) { return inverse_.data() + slot * stride_; }
  [[nodiscard]] const double* line(std::size_t slot) const { return inverse_.data() + slot * stride_; }
  std::size_t eliminate(double pivot, std::span<const double> row, std::span<const double> column);
  void make_room();
  void drop(Index column_slot, Index row_slot);

  const LinearProgram* program_;
  std::vector<Index> columns_;
  std::vector<Index> rows_;
  std::vector<Index> column_slots_;
  std::vector<Index> row_slots_;
  std::vector<double> inverse_;  // A line for each basic column.
  std::size_t stride_ = 0;
  std::vector<Index> nonzeros_;
};

}  // namespace maxexposure::solver

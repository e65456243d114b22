// The dual simplex method with long steps (Maros, 2003) and Devex pricing (Forrest and Goldfarb, 1992).
//
// It starts from any multipliers, and keeps them within their caps, so they give a bound wherever it stops.
// It works in floating point and is not trusted: the caller works the bound out again in whole numbers.
//
// A column's **lead** is its profit plus its rows' multipliers. One that is not basic is 1 if its lead is
// positive, and else 0. A row is **violated** if it falls short while its multiplier could rise, or has a
// surplus while that could fall. Each pivot mends one such row, or one basic column that is out of its
// bounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "questions/siting/simplex/basis.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

class Simplex {
 public:
  enum class End : std::uint8_t { optimal, cut_off, unfinished, gave_up };
  /// How a row responds to the entering variable, and to all that moves in a pivot.
  struct alignas(16) Response {
    double to_entering;
    double to_all;
  };

  /// The profits and the caps should be about 1 at most. The program must outlive it.
  Simplex(const LinearProgram& program, std::vector<double> multipliers, WorkCounter& counter);

  /// Pivots until the bound is least, or under the cutoff. That bound leaves out the sum of the finite caps.
  /// It never inverts its basis anew, so it ends unfinished before rounding errors can grow: another then
  /// goes on from its multipliers.
  End solve(double cutoff);

  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] std::span<const double> surpluses() const { return surpluses_; }
  [[nodiscard]] std::span<const double> multipliers() const { return multipliers_; }

 private:
  struct Violation {
    SimplexVariable variable;
    double amount;  // By which the variable must fall. Its row's multiplier falls too; its own lead rises.
  };
  struct Breakpoint {
    SimplexVariable variable;
    double step;
    double pivot;  // How the violated variable responds to it.
  };

  void install_basis();
  void compute_values();
  void mark_row(Index row);
  [[nodiscard]] std::optional<Violation> worst_violation();
  void compute_pivot_row(SimplexVariable leaving);
  [[nodiscard]] Breakpoint first_cap(const Violation& violation, double sign) const;
  [[nodiscard]] Breakpoint ratio_test(Violation& violation, double sign);
  void move_multipliers(SimplexVariable leaving, double change);
  void move_values(const Violation& violation, const std::optional<Breakpoint>& entering);
  void respond(Index column, Response response);
  bool pivot(Violation violation);

  const LinearProgram* program_;
  WorkCounter* counter_;
  Basis basis_;
  double bound_ = 0;

  // For each column.
  std::vector<double> values_;
  std::vector<double> leads_;
  std::vector<double> sides_;  // The way in which it can move: 1 at 0, -1 at 1, and 0 if it is basic.
  std::vector<double> column_norms_;

  // For each row.
  std::vector<double> multipliers_;
  std::vector<double> surpluses_;
  std::vector<float> can_rise_;  // Its multiplier; as 0 or 1. A tight row has 0 in both.
  std::vector<float> can_fall_;
  std::vector<float> row_norms_;
  std::vector<float> scores_;

  // Of one pivot.
  std::vector<double> basis_row_;
  std::vector<double> pivot_row_;
  std::vector<double> basis_column_;
  std::vector<double> basis_shift_;
  std::vector<Basis::Amount> amounts_;
  std::vector<Breakpoint> breakpoints_;
  std::vector<Index> flips_;
  std::vector<Response> responses_;
};

}  // namespace maxexposure::solver

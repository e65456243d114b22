#include "questions/siting/simplex/basis.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/simd.hpp"

namespace maxexposure::solver {
namespace {

/// What rounding leaves of a zero. To drop it keeps the rows and the columns sparse.
double cleaned(double value) { return std::abs(value) > 1e-11 ? value : 0; }

MAXEXPOSURE_SIMD void add_multiple(double* __restrict sum, const double* __restrict line, double factor,
                                   std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) sum[i] += factor * line[i];
}

}  // namespace

Basis::Basis(const LinearProgram& program)
    : program_(&program),
      column_slots_(program.profits.size(), kNoSlot),
      row_slots_(program.least.size(), kNoSlot) {}

void Basis::row_of(SimplexVariable dependent, std::vector<double>& row) const {
  row.assign(size(), 0);
  if (dependent.is_row) {
    for (const auto [column, value] : program_->rows[dependent.index]) {
      if (column_slots_[column] != kNoSlot)
        add_multiple(row.data(), line(column_slots_[column]), value, size());
    }
  } else {
    std::copy_n(line(column_slots_[dependent.index]), size(), row.begin());
  }
  for (double& value : row) value = cleaned(value);
}

void Basis::solve(std::span<const Amount> surpluses, std::vector<double>& column) const {
  column.resize(size());
  for (std::size_t slot = 0; slot < size(); ++slot) {
    const double* const responses = line(slot);
    double sum = 0;
    for (const Amount& surplus : surpluses) sum += responses[surplus.slot] * surplus.value;
    column[slot] = cleaned(sum);
  }
}

void Basis::add_surpluses(SimplexVariable independent, double amount, std::vector<Amount>& surpluses) const {
  if (independent.is_row) return surpluses.push_back({row_slots_[independent.index], amount});
  for (const auto [row, value] : program_->columns[independent.index]) {
    if (row_slots_[row] != kNoSlot) surpluses.push_back({row_slots_[row], -amount * value});
  }
}

std::size_t Basis::eliminate(double pivot, std::span<const double> row, std::span<const double> column) {
  constexpr std::size_t kDenseSpeed =
      5;  // So many entries of a whole line take as long as one that is picked out.
  nonzeros_.resize(size() + 1);
  std::size_t count = 0;
  for (Index slot = 0; slot < size(); ++slot) {
    nonzeros_[count] = slot;
    count += row[slot] != 0 ? 1 : 0;
  }
  const std::size_t line_work = std::min(count, size() / kDenseSpeed);
  std::size_t work = size();
  for (std::size_t slot = 0; slot < size(); ++slot) {
    if (column[slot] == 0) continue;
    const double factor = -column[slot] / pivot;
    double* const responses = line(slot);
    if (line_work < count) {
      add_multiple(responses, row.data(), factor, size());
    } else {
      for (const Index other : std::span(nonzeros_).first(count)) responses[other] += factor * row[other];
    }
    work += line_work;
  }
  return work;
}

void Basis::make_room() {
  if (size() < stride_) return;
  // An odd number of cache lines, so that a column of the inverse does not fall into a few sets of the cache.
  const std::size_t stride = (stride_ * 3 / 2 + 32) / 16 * 16 + 8;
  std::vector<double> inverse(stride * stride);
  for (std::size_t slot = 0; slot < size(); ++slot) std::copy_n(line(slot), size(), &inverse[slot * stride]);
  inverse_ = std::move(inverse);
  stride_ = stride;
}

/// The last column and the last row take their slots.
void Basis::drop(Index column_slot, Index row_slot) {
  const std::size_t last = size() - 1;
  if (column_slot != last) {
    std::copy_n(line(last), size(), line(column_slot));
    column_slots_[columns_[column_slot] = columns_[last]] = column_slot;
  }
  if (row_slot != last) {
    for (std::size_t slot = 0; slot < last; ++slot) line(slot)[row_slot] = line(slot)[last];
    row_slots_[rows_[row_slot] = rows_[last]] = row_slot;
  }
  columns_.pop_back();
  rows_.pop_back();
}

std::size_t Basis::exchange(SimplexVariable leaving, SimplexVariable entering, double pivot,
                            std::span<const double> row, std::span<const double> column) {
  const std::size_t work = eliminate(pivot, row, column);
  const auto old_size = static_cast<Index>(size());
  const Index column_slot = leaving.is_row ? old_size : std::exchange(column_slots_[leaving.index], kNoSlot);
  const Index row_slot = entering.is_row ? std::exchange(row_slots_[entering.index], kNoSlot) : old_size;
  if (!leaving.is_row && entering.is_row) {
    drop(column_slot, row_slot);
    return work;
  }
  if (leaving.is_row && !entering.is_row) {
    make_room();
    columns_.emplace_back();
    rows_.emplace_back();
  }
  if (leaving.is_row) {
    row_slots_[rows_[row_slot] = leaving.index] = row_slot;
    for (Index slot = 0; slot < old_size; ++slot) line(slot)[row_slot] = column[slot] / pivot;
  }
  if (!entering.is_row) {
    column_slots_[columns_[column_slot] = entering.index] = column_slot;
    for (Index slot = 0; slot < old_size; ++slot) line(column_slot)[slot] = -row[slot] / pivot;
    if (leaving.is_row) line(column_slot)[row_slot] = 1 / pivot;
  }
  return work;
}

}  // namespace maxexposure::solver

// A linear program in which every variable lies from 0 to 1, and a row may be missed at a price.
//
// It maximises the profits of the columns, less `cap` for each unit by which a row falls short of its
// `least`. A row with an infinite cap must be met. Its dual has a multiplier from 0 to its cap for each row,
// and any such multipliers give a bound. So a group needs no variable of its own, and no start can be
// infeasible.
#pragma once

#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure::solver {

class SparseMatrix {
 public:
  struct Entry {
    Index at;
    float value;
  };

  void reserve(std::size_t entry_count) { entries_.reserve(entry_count); }
  /// To the line that is being written.
  void add(Index at, float value) { entries_.push_back({at, value}); }
  void end_line() { start_.push_back(static_cast<Index>(entries_.size())); }

  [[nodiscard]] Index line_count() const { return static_cast<Index>(start_.size() - 1); }
  [[nodiscard]] std::size_t entry_count() const { return entries_.size(); }
  [[nodiscard]] std::span<const Entry> operator[](Index line) const {
    return {entries_.data() + start_[line], entries_.data() + start_[line + 1]};
  }
  [[nodiscard]] SparseMatrix transposed(std::size_t width) const;

 private:
  std::vector<Index> start_ = {0};
  std::vector<Entry> entries_;
};

struct LinearProgram {
  std::vector<double> profits;
  SparseMatrix columns;

  SparseMatrix rows;
  std::vector<double> least;
  std::vector<double> caps;
};

}  // namespace maxexposure::solver

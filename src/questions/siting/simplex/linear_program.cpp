#include "questions/siting/simplex/linear_program.hpp"

#include <numeric>

namespace maxexposure::solver {

SparseMatrix SparseMatrix::transposed(std::size_t width) const {
  SparseMatrix other;
  other.start_.assign(width + 1, 0);
  other.entries_.resize(entries_.size());
  for (const Entry& entry : entries_) ++other.start_[entry.at];
  std::partial_sum(other.start_.begin(), other.start_.end(), other.start_.begin());
  for (Index line = line_count(); line-- > 0;) {
    for (const Entry& entry : (*this)[line]) other.entries_[--other.start_[entry.at]] = {line, entry.value};
  }
  return other;
}

}  // namespace maxexposure::solver

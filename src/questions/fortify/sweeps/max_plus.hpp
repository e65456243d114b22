// The inner loops of a join, on rows of losses. They go by whole blocks of columns.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "questions/fortify/sweeps/message.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// The greatest a[i] + b[i].
double greatest_sum(std::span<const double> a, const double* b);

/// Raises each out[n] to the greatest wide[i] + narrow[j] for which i + j is n + `skipped`. Only `out` need
/// be whole blocks. `padded` is for its own use, with rows of one length. Returns the work.
Work convolve(std::span<const double> wide, std::span<const double> narrow, std::size_t skipped,
              std::span<double> out, std::vector<double>& padded);

/// Lets the attacker spend a removal on a range of the separator that is not gone. He may thus pay twice for
/// it, so he gains nothing overall. But cells that he would never take no longer keep profiles apart, nor
/// drag merged ones down. Returns the work.
Work buy_ranges(std::span<double> losses, Columns columns);

}  // namespace maxexposure::solver

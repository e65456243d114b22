#include "questions/fortify/sweeps/max_plus.hpp"

#include <algorithm>
#include <cstring>

#include "support/simd.hpp"

namespace maxexposure::solver {
namespace {

constexpr std::size_t kBlock = Columns::kBlock;
using LossBlock = double __attribute__((vector_size(kBlock * sizeof(double))));

MAXEXPOSURE_SIMD double simd_greatest_sum(std::span<const double> a, const double* b) {
  LossBlock most = LossBlock{} + kNoAttack;
  for (std::size_t start = 0; start < a.size(); start += kBlock) {
    LossBlock first;
    LossBlock second;
    std::memcpy(&first, &a[start], sizeof first);
    std::memcpy(&second, b + start, sizeof second);
    const LossBlock sum = first + second;
    most = most > sum ? most : sum;
  }
  static_assert(kBlock == 4);
  return std::max<double>(most[0] > most[1] ? most[0] : most[1], most[2] > most[3] ? most[2] : most[3]);
}

MAXEXPOSURE_SIMD Work simd_convolve(std::span<const double> wide, std::span<const double> narrow,
                                    std::size_t skipped, std::span<double> out, const double* padded) {
  Work work = 10;
  for (std::size_t start = 0; start < out.size(); start += kBlock) {
    const std::size_t total = start + skipped;
    const std::size_t first = total < wide.size() ? 0 : total - wide.size() + 1;
    const std::size_t end = std::min(narrow.size(), total + kBlock);
    LossBlock most;
    std::memcpy(&most, &out[start], sizeof most);
    for (std::size_t j = first; j < end; ++j) {
      LossBlock sum;
      std::memcpy(&sum, &padded[kBlock + total - j], sizeof sum);
      sum += narrow[j];
      most = most > sum ? most : sum;
    }
    std::memcpy(&out[start], &most, sizeof most);
    work += 2 + (end - std::min(first, end)) / 2;
  }
  return work;
}

MAXEXPOSURE_SIMD Work simd_buy_ranges(std::span<double> losses, Columns columns) {
  const std::size_t stride = columns.stride();
  const std::size_t rows = losses.size() / stride;
  Work work = 0;
  for (std::size_t bit = 1; bit < rows; bit *= 2) {
    for (std::size_t row = bit; row < rows; row = (row + 1) | bit) {
      const double* __restrict const gone = &losses[row * stride];
      double* __restrict const bought = &losses[(row - bit) * stride + 1];
      for (std::size_t i = 0; i + 1 < columns.count; ++i) bought[i] = std::max(bought[i], gone[i]);
    }
    work += rows + losses.size() / 8;
  }
  return work;
}

}  // namespace

// Clang takes MAXEXPOSURE_SIMD only on a function that no header declares, and that calls no constructor.
double greatest_sum(std::span<const double> a, const double* b) { return simd_greatest_sum(a, b); }

Work convolve(std::span<const double> wide, std::span<const double> narrow, std::size_t skipped,
              std::span<double> out, std::vector<double>& padded) {
  // A block may reach past either end of the row.
  padded.resize(wide.size() + 2 * kBlock, kNoAttack);
  std::ranges::copy(wide, padded.begin() + kBlock);
  return simd_convolve(wide, narrow, skipped, out, padded.data());
}

Work buy_ranges(std::span<double> losses, Columns columns) { return simd_buy_ranges(losses, columns); }

}  // namespace maxexposure::solver

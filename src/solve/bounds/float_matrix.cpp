#include "solve/bounds/float_matrix.hpp"

#include <array>
#include <cstring>
#include <utility>

namespace maxexposure::solver {
namespace {

using Eight = Octet::Floats;
constexpr std::size_t kEight = Octet::kSize;

struct alignas(Octet) Sums {
  Eight at;
};

/// Eight by eight entries of the product at a time, whose sums stay in registers.
MAXEXPOSURE_SIMD void multiply_blocks(const float* left, std::size_t height, std::size_t depth,
                                      const float* right, std::size_t width, bool is_upper,
                                      float* __restrict out) {
  for (std::size_t first = 0; first < width; first += kEight) {
    const std::size_t end = is_upper ? first + kEight : height;
    for (std::size_t top = 0; top < end; top += kEight) {
      std::array<Sums, kEight> sums{};
      for (std::size_t j = 0; j < depth; ++j) {
        Eight row{};
        std::memcpy(&row, right + j * width + first, sizeof row);
        for (std::size_t i = 0; i < kEight; ++i) sums[i].at += left[(top + i) * depth + j] * row;
      }
      for (std::size_t i = 0; i < kEight; ++i) {
        const Eight sum = sums[i].at;
        std::memcpy(out + (top + i) * width + first, &sum, sizeof sum);
      }
    }
  }
}

MAXEXPOSURE_SIMD float sum_products(const float* a, const float* b, std::size_t count) {
  Eight sums{};
  for (std::size_t i = 0; i < count; i += kEight) {
    Eight x{};
    Eight y{};
    std::memcpy(&x, a + i, sizeof x);
    std::memcpy(&y, b + i, sizeof y);
    sums += x * y;
  }
  return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

MAXEXPOSURE_SIMD void add_multiples(float factor, const float* from, float* to, std::size_t count) {
  for (std::size_t i = 0; i < count; i += kEight) {
    Eight x{};
    Eight y{};
    std::memcpy(&x, from + i, sizeof x);
    std::memcpy(&y, to + i, sizeof y);
    y += factor * x;
    std::memcpy(to + i, &y, sizeof y);
  }
}

}  // namespace

void FloatMatrix::mirror() {
  for (std::size_t i = 0; i < height_; ++i) {
    for (std::size_t j = 0; j < i; ++j) (*this)[i][j] = (*this)[j][i];
  }
}

/// By Gauss-Jordan elimination. Each column that is cleared makes room for one of the inverse.
void FloatMatrix::invert() {
  for (std::size_t k = 0; k < height_; ++k) {
    const std::span<float> pivot = (*this)[k];
    scale_by(1 / std::exchange(pivot[k], 1.0F), pivot);
    for (std::size_t i = 0; i < height_; ++i) {
      if (i == k) continue;
      const float factor = (*this)[i][k];
      add_times(-factor, pivot, (*this)[i]);
      (*this)[i][k] = -factor * pivot[k];
    }
  }
}

void transpose(const FloatMatrix& matrix, FloatMatrix& out) {
  for (std::size_t j = 0; j < matrix.width(); ++j) {
    for (std::size_t i = 0; i < matrix.height(); ++i) out[j][i] = matrix[i][j];
  }
}

void multiply(const FloatMatrix& left, const FloatMatrix& right, FloatMatrix& out) {
  multiply_blocks(left[0].data(), left.height(), left.width(), right[0].data(), right.width(), false,
                  out[0].data());
}

void multiply_upper(const FloatMatrix& left, const FloatMatrix& right, FloatMatrix& out) {
  multiply_blocks(left[0].data(), left.height(), left.width(), right[0].data(), right.width(), true,
                  out[0].data());
}

float dot(std::span<const float> a, std::span<const float> b) {
  return sum_products(a.data(), b.data(), a.size());
}

void add_times(float factor, std::span<const float> from, std::span<float> to) {
  add_multiples(factor, from.data(), to.data(), to.size());
}

void scale_by(float factor, std::span<float> row) {
  for (float& entry : row) entry *= factor;
}

}  // namespace maxexposure::solver

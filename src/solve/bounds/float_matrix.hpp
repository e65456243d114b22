// Small dense matrices in single precision, for the relaxation of low_rank.hpp.
//
// Each sum has a fixed order, so every processor gives the same result. A library would not promise that.
#pragma once

#include <cstddef>
#include <new>
#include <span>
#include <vector>

#include "support/simd.hpp"

namespace maxexposure::solver {

/// Rows and columns are padded with zeros, to a multiple of 8.
class FloatMatrix {
 public:
  static constexpr std::size_t padded(std::size_t count) {
    return (count + Octet::kSize - 1) / Octet::kSize * Octet::kSize;
  }

  FloatMatrix() = default;
  FloatMatrix(std::size_t height, std::size_t width)
      : height_(padded(height)), width_(padded(width)), entries_(height_ * width_) {}

  [[nodiscard]] std::size_t height() const { return height_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  std::span<float> operator[](std::size_t row) { return {entries_.data() + row * width_, width_}; }
  std::span<const float> operator[](std::size_t row) const {
    return {entries_.data() + row * width_, width_};
  }

  /// Copies what is over the diagonal to under it.
  void mirror();
  /// The matrix must be positive definite.
  void invert();

 private:
  /// Keeps each eight entries within one line of the cache.
  template <class T>
  struct Aligned {
    using value_type = T;  // NOLINT(readability-identifier-naming)
    static constexpr std::align_val_t kAlignment{alignof(Octet)};
    static T* allocate(std::size_t count) {
      return static_cast<T*>(operator new(count * sizeof(T), kAlignment));
    }
    static void deallocate(T* first, std::size_t /*count*/) { operator delete(first, kAlignment); }
    bool operator==(const Aligned&) const = default;
  };

  std::size_t height_ = 0;
  std::size_t width_ = 0;
  std::vector<float, Aligned<float>> entries_;
};

// In these, `out` has its size already, and is none of the others.
void transpose(const FloatMatrix& matrix, FloatMatrix& out);
void multiply(const FloatMatrix& left, const FloatMatrix& right, FloatMatrix& out);
/// For a product that is symmetric: leaves out most of what is under the diagonal.
void multiply_upper(const FloatMatrix& left, const FloatMatrix& right, FloatMatrix& out);

// These take rows of one length, which is a multiple of 8.
float dot(std::span<const float> a, std::span<const float> b);
void add_times(float factor, std::span<const float> from, std::span<float> to);
void scale_by(float factor, std::span<float> row);

}  // namespace maxexposure::solver

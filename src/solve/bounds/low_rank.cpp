#include "solve/bounds/low_rank.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <numeric>
#include <unordered_set>
#include <utility>

#include "support/simd.hpp"

namespace maxexposure::solver {
namespace {

using Eight = Octet::Floats;
constexpr std::size_t kEight = Octet::kSize;

// The penalties of the augmented Lagrangian.
constexpr float kTrianglePenalty = 1.5F;
constexpr float kEquationPenalty =
    60;  // Over the number of vectors. At a third of this, the multipliers swing.

/// out[i] = the sum over j of factors[i][j] x rows[j], for four i at a time. `count` is a multiple of 4, and
/// `width` of 8. With `is_upper`, it leaves out what is well under the diagonal.
MAXEXPOSURE_SIMD void multiply(const float* factors, std::size_t count, std::size_t depth, const float* rows,
                               std::size_t width, bool is_upper, float* __restrict out) {
  for (std::size_t i = 0; i < count; i += 4) {
    const float* const own = factors + i * depth;
    for (std::size_t first = is_upper ? i / kEight * kEight : 0; first < width; first += kEight) {
      Eight a{};
      Eight b{};
      Eight c{};
      Eight d{};
      for (std::size_t j = 0; j < depth; ++j) {
        Eight row{};
        std::memcpy(&row, rows + j * width + first, sizeof row);
        a += own[j] * row;
        b += own[depth + j] * row;
        c += own[2 * depth + j] * row;
        d += own[3 * depth + j] * row;
      }
      std::memcpy(out + i * width + first, &a, sizeof a);
      std::memcpy(out + (i + 1) * width + first, &b, sizeof b);
      std::memcpy(out + (i + 2) * width + first, &c, sizeof c);
      std::memcpy(out + (i + 3) * width + first, &d, sizeof d);
    }
  }
}

/// `count` is a multiple of 8. The order of the sum is the same on every processor.
MAXEXPOSURE_SIMD float dot(const float* a, const float* b, std::size_t count) {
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

MAXEXPOSURE_SIMD void add_times(float factor, const float* from, float* __restrict to, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) to[i] += factor * from[i];
}

float dot(const std::vector<float>& a, const std::vector<float>& b) {
  return dot(a.data(), b.data(), a.size());
}

void add_times(float factor, const std::vector<float>& from, std::vector<float>& to) {
  add_times(factor, from.data(), to.data(), to.size());
}

/// For each k from `first`, the least slack of the four triangles on i, j and k.
MAXEXPOSURE_SIMD void least_slacks(float ij, const float* row_i, const float* row_j, std::size_t first,
                                   std::size_t end, float* __restrict slacks) {
  for (std::size_t k = first; k < end; ++k) {
    const float alike = 1 + ij - __builtin_fabsf(row_i[k] + row_j[k]);
    const float unlike = 1 - ij - __builtin_fabsf(row_i[k] - row_j[k]);
    slacks[k] = alike < unlike ? alike : unlike;
  }
}

}  // namespace

void Triangle::normalise() {
  for (const std::size_t i : {0U, 1U, 0U}) {
    if (corners[i] < corners[i + 1]) continue;
    std::swap(corners[i], corners[i + 1]);
    std::swap(signs[i], signs[i + 1]);
  }
  const std::int8_t first = signs[0];
  for (std::int8_t& sign : signs) sign = static_cast<std::int8_t>(sign * first);
}

std::uint64_t Triangle::key() const {
  std::uint64_t key = 0;
  for (std::size_t i = 0; i < 3; ++i)
    key = key << 17U | std::uint64_t{corners[i]} * 2U | (signs[i] > 0 ? 1U : 0U);
  return key;
}

LowRankSolver::LowRankSolver(const std::vector<float>& matrix, std::vector<float> equation,
                             LowRankPoint& point, WorkCounter& counter)
    : size_(equation.size()),
      stride_((size_ + kEight - 1) / kEight * kEight),
      matrix_(stride_ * stride_),
      equation_(std::move(equation)),
      point_(point),
      counter_(counter),
      products_(stride_ * stride_),
      transposed_(point.rank * stride_),
      diagonal_(size_) {
  // Taking ap' + pa' away changes no value. This p centres the matrix, so that a small penalty holds the
  // equation.
  const auto free = static_cast<float>(size_ - 1);
  std::vector<float> p(size_);
  for (std::size_t i = 0; i < size_; ++i)
    p[i] = std::accumulate(&matrix[i * size_ + 1], &matrix[i * size_] + size_, 0.0F) / free;
  const float half_mean = std::accumulate(p.begin() + 1, p.end(), 0.0F) / free / 2;
  for (std::size_t i = 1; i < size_; ++i) p[i] -= half_mean;
  p[0] -= equation_[0] * half_mean;
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t j = 0; j < size_; ++j)
      matrix_[i * stride_ + j] = matrix[i * size_ + j] - equation_[i] * p[j] - p[i] * equation_[j];
  }
  point.vectors.resize(stride_ * point.rank);
}

float LowRankSolver::slack_of(const Triangle& triangle) const {
  const auto [i, j, k] = triangle.corners;
  const float second = triangle.signs[1];
  const float third = triangle.signs[2];
  return 1 + second * products_[i * stride_ + j] +
         third * (products_[i * stride_ + k] + second * products_[j * stride_ + k]);
}

double LowRankSolver::evaluate(const std::vector<float>& vectors, std::vector<float>& gradient) {
  const std::size_t rank = point_.rank;
  counter_.tick(stride_ * stride_ * rank / 30 + 3 * point_.triangles.size() + 2 * stride_ * rank);
  residual_.assign(rank, 0);
  for (std::size_t i = 0; i < size_; ++i) {
    for (std::size_t axis = 0; axis < rank; ++axis)
      transposed_[axis * stride_ + i] = vectors[i * rank + axis];
    add_times(equation_[i], &vectors[i * rank], residual_.data(), rank);
  }
  multiply(vectors.data(), stride_, rank, transposed_.data(), stride_, true, products_.data());

  // The value is that of the Lagrangian at the next multipliers, plus the squares of their moves.
  double value = 0;
  augmented_ = matrix_;
  for (const Triangle& triangle : point_.triangles) {
    const float wanted = triangle.multiplier - kTrianglePenalty * slack_of(triangle);
    const float next = (wanted + std::abs(wanted)) / 2;
    value += next + (next - triangle.multiplier) * (next - triangle.multiplier) / (2 * kTrianglePenalty);
    const auto add = [&](std::size_t a, std::size_t b) {
      const float term = next / 2 * static_cast<float>(triangle.signs[a] * triangle.signs[b]);
      augmented_[triangle.corners[a] * stride_ + triangle.corners[b]] += term;
      augmented_[triangle.corners[b] * stride_ + triangle.corners[a]] += term;
    };
    add(0, 1);
    add(0, 2);
    add(1, 2);
  }
  const float penalty = kEquationPenalty / static_cast<float>(size_);
  std::vector<float> next = point_.equation_multipliers;
  add_times(-penalty, residual_, next);
  value += dot(point_.equation_multipliers, residual_) / 2;

  gradient.resize(vectors.size());
  multiply(augmented_.data(), stride_, stride_, vectors.data(), rank, false, gradient.data());
  for (std::size_t i = 0; i < size_; ++i) {
    float* const row = &gradient[i * rank];
    add_times(equation_[i] / 2, next.data(), row, rank);
    const float along = dot(row, &vectors[i * rank], rank);
    add_times(-along, &vectors[i * rank], row, rank);
    value += diagonal_[i] = along;
  }
  std::fill_n(gradient.begin(), rank, 0.0F);
  return value;
}

void LowRankSolver::find_direction(const std::vector<float>& gradient, std::vector<float>& direction) const {
  constexpr float kFirstStep = 0.03F;
  direction = gradient;
  std::vector<float> parts(secants_.size());
  for (std::size_t i = secants_.size(); i-- > 0;) {
    parts[i] = dot(secants_[i].step, direction) / secants_[i].product;
    add_times(-parts[i], secants_[i].change, direction);
  }
  const float scale = secants_.empty()
                          ? kFirstStep
                          : secants_.back().product / dot(secants_.back().change, secants_.back().change);
  for (float& entry : direction) entry *= scale;
  for (std::size_t i = 0; i < secants_.size(); ++i)
    add_times(parts[i] - dot(secants_[i].change, direction) / secants_[i].product, secants_[i].step,
              direction);
}

double LowRankSolver::ascend(int steps) {
  constexpr std::size_t kMemory = 4;
  constexpr float kLeastSquare = 1e-20F;  // Spares a vector of length 0 a division by zero.
  constexpr double kNoise = 1e-6;  // A step that loses this share may have lost it to the floats' rounding.
  constexpr float kLeastCurvature = 1e-12F;  // The direction divides by it, and needs it above 0.
  const std::size_t rank = point_.rank;
  std::vector<float> gradient;
  std::vector<float> direction;
  std::vector<float> trial;
  std::vector<float> trial_gradient;
  double value = evaluate(point_.vectors, gradient);
  bool is_current = true;
  for (float length = 1; steps > 0; --steps) {
    if (is_current) find_direction(gradient, direction);
    trial = point_.vectors;
    add_times(length, direction, trial);
    for (std::size_t i = 1; i < size_; ++i) {
      const float scale = 1 / std::sqrt(dot(&trial[i * rank], &trial[i * rank], rank) + kLeastSquare);
      for (std::size_t axis = 0; axis < rank; ++axis) trial[i * rank + axis] *= scale;
    }
    const double reached = evaluate(trial, trial_gradient);
    is_current = reached >= value - kNoise * std::abs(value);
    length = is_current ? 1 : length / 3;
    if (!is_current) continue;
    value = reached;
    Secant secant{.step = trial, .change = std::exchange(gradient, trial_gradient)};
    add_times(-1, point_.vectors, secant.step);
    add_times(-1, gradient, secant.change);
    secant.product = dot(secant.step, secant.change);
    point_.vectors.swap(trial);
    if (secant.product <= kLeastCurvature) continue;
    if (secants_.size() == kMemory) secants_.erase(secants_.begin());
    secants_.push_back(std::move(secant));
  }
  if (!is_current) {
    secants_.clear();
    evaluate(point_.vectors, gradient);
  }

  double lagrangian = std::accumulate(diagonal_.begin(), diagonal_.end(), 0.0);
  for (const Triangle& triangle : next_triangles()) lagrangian += triangle.multiplier;
  return lagrangian;
}

std::vector<Triangle> LowRankSolver::next_triangles() const {
  std::vector<Triangle> next;
  for (Triangle triangle : point_.triangles) {
    triangle.multiplier -= kTrianglePenalty * slack_of(triangle);
    if (triangle.multiplier > 0) next.push_back(triangle);
  }
  return next;
}

void LowRankSolver::separate() {
  constexpr float kLeastViolation = 0.02F;
  constexpr std::size_t kNewForEach = 5;
  std::vector<Triangle>& triangles = point_.triangles;
  triangles = next_triangles();
  add_times(-kEquationPenalty / static_cast<float>(size_), residual_, point_.equation_multipliers);
  counter_.tick(size_ * size_ * size_ / 20);

  // The most violated one for each pair, which spreads them out.
  std::vector<std::pair<float, Triangle>> found;
  std::vector<float> slacks(size_);
  const auto count = static_cast<std::uint16_t>(size_);
  for (std::uint16_t i = 0; i < count; ++i) {
    const float* const row_i = &products_[i * stride_];
    for (std::uint16_t j = i + 1; j + 1U < size_; ++j) {
      const float* const row_j = &products_[j * stride_];
      least_slacks(row_i[j], row_i, row_j, j + 1, size_, slacks.data());
      const auto least = std::min_element(slacks.begin() + j + 1, slacks.end());
      const bool is_violated = *least < -kLeastViolation;
      if (!is_violated) continue;
      const auto k = static_cast<std::uint16_t>(least - slacks.begin());
      const bool are_alike = 2 * row_i[j] < std::abs(row_i[k] + row_j[k]) - std::abs(row_i[k] - row_j[k]);
      const float toward = are_alike ? row_i[k] + row_j[k] : row_i[k] - row_j[k];
      found.emplace_back(*least, Triangle{.corners = {i, j, k},
                                          .signs = {1, static_cast<std::int8_t>(are_alike ? 1 : -1),
                                                    static_cast<std::int8_t>(toward > 0 ? -1 : 1)}});
    }
  }
  std::ranges::stable_sort(found, {}, &std::pair<float, Triangle>::first);
  std::unordered_set<std::uint64_t> known;
  for (const Triangle& triangle : triangles) known.insert(triangle.key());
  const std::size_t most = triangles.size() + kNewForEach * size_;
  for (std::size_t i = 0; i < found.size() && triangles.size() < most; ++i) {
    if (!known.contains(found[i].second.key())) triangles.push_back(found[i].second);
  }
}

}  // namespace maxexposure::solver

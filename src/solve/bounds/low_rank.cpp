#include "solve/bounds/low_rank.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace maxexposure::solver {
namespace {

/// Of the augmented Lagrangian. A longer cut pulls on more vectors, and gets less.
float penalty_for(std::size_t terms) {
  constexpr float kPenalty = 2.4F;
  return kPenalty / static_cast<float>(terms + 1);
}

/// The cuts' part of one evaluation.
struct CutPass {
  const FloatMatrix& products;
  FloatMatrix& lagrangian;  // Only what is over the diagonal gets the cuts.
  float pace;
  std::span<Hypermetric> cuts;
  std::span<float> next_multipliers;
  std::size_t done = 0;
  double constant = 0;  // What the cuts add to the Lagrangian, besides their products.

  /// Takes the cuts with `Size` terms, and then the longer ones. With a fixed size, the loops unroll.
  template <std::size_t Size>
  void run() {
    const float penalty = penalty_for(Size);
    for (; done < cuts.size() && cuts[done].size == Size; ++done) {
      Hypermetric& cut = cuts[done];
      const auto slack_apart = static_cast<float>(cut.offset * cut.offset + int{Size} - 1);
      float cross = 0;
      for_each_pair<Size>(
          cut, [&](std::size_t i, std::size_t j, float factor) { cross += factor * products[i][j]; });
      const float wanted = cut.multiplier - penalty * (slack_apart + 2 * cross);
      const float next = next_multipliers[done] = (wanted + std::abs(wanted)) / 2;
      cut.multiplier += pace * (next - cut.multiplier);
      constant += next * slack_apart;
      for_each_pair<Size>(
          cut, [&](std::size_t i, std::size_t j, float factor) { lagrangian[i][j] += factor * next; });
    }
    if constexpr (Size < Hypermetric::kMostTerms) run<Size + 1>();
  }

  template <std::size_t Size, class Visit>
  static void for_each_pair(const Hypermetric& cut, const Visit& visit) {
    std::array<std::size_t, Size + 1> variables = {0};
    std::array<float, Size + 1> factors = {static_cast<float>(cut.offset)};
    for (std::size_t a = 0; a < Size; ++a) {
      variables[a + 1] = cut.slots[a].variable;
      factors[a + 1] = cut.slots[a].sign;
    }
    for (std::size_t a = 0; a < Size; ++a) {
      for (std::size_t b = a + 1; b <= Size; ++b) visit(variables[a], variables[b], factors[a] * factors[b]);
    }
  }
};

}  // namespace

LowRankSolver::LowRankSolver(FloatMatrix matrix, std::span<const std::int64_t> equation, LowRankPoint& point,
                             WorkCounter& counter)
    : size_(equation.size()),
      rank_(point.vectors.width()),
      matrix_(std::move(matrix)),
      first_coefficient_(static_cast<float>(equation[0])),
      point_(point),
      counter_(counter),
      random_(point.cuts.size()),
      row_norms_(size_),
      step_sizes_(size_),
      diagonal_(size_),
      gradient_(size_, rank_),
      last_gradient_(size_, rank_),
      barrier_gradient_(size_, rank_),
      momentum_(size_, rank_),
      transposed_(rank_, size_),
      products_(size_, size_) {
  centre_matrix();
  evaluate(0);
  choose_step_sizes();
}

/// Taking ap' + pa' away changes no value. This p makes the rows add up to 0, which leaves the equation's
/// multipliers little to do.
void LowRankSolver::centre_matrix() {
  const auto free = static_cast<float>(size_ - 1);
  std::vector<float> p(size_);
  for (std::size_t i = 0; i < size_; ++i)
    p[i] = std::accumulate(matrix_[i].begin() + 1, matrix_[i].end(), 0.0F) / free;
  const float half_mean = std::accumulate(p.begin() + 1, p.end(), 0.0F) / free / 2;
  std::vector<float> a(size_, 1);
  a[0] = first_coefficient_;
  for (std::size_t i = 0; i < size_; ++i) p[i] -= a[i] * half_mean;
  for (std::size_t i = 0; i < size_; ++i) {
    const std::span<float> row = matrix_[i];
    for (std::size_t j = 0; j < size_; ++j) row[j] -= a[i] * p[j] + p[i] * a[j];
    const float first = std::exchange(row[0], 0.0F);
    row_norms_[i] = std::sqrt(dot(row, row));
    row[0] = first;
  }
}

/// Each is the inverse of about the most curvature that its vector meets: from the matrix, from its sphere,
/// and from its cuts.
void LowRankSolver::choose_step_sizes() {
  constexpr float kLeastCurvature = 0.1F;
  constexpr float kPartOfPenalty = 0.5F;  // The cuts pull in different directions.
  std::vector<float> penalties(size_);
  for (const Hypermetric& cut : point_.cuts) {
    for (const Hypermetric::Term term : cut.terms()) penalties[term.variable] += penalty_for(cut.size);
  }
  for (std::size_t i = 1; i < size_; ++i) {
    const float of_sphere = std::abs(static_cast<float>(diagonal_[i]) - matrix_[i][i]);
    step_sizes_[i] = 1 / (kLeastCurvature + row_norms_[i] + of_sphere + kPartOfPenalty * penalties[i]);
  }
}

/// The gradient is a multiple of V times the inverse of V'V.
void LowRankSolver::update_barrier() {
  constexpr float kWeight = 0.05F;  // It adds this to the value for each dimension.
  constexpr float kFloor = 0.02F;   // Limits the push in a dimension that is all but unused.
  counter_.tick(size_ * rank_ * rank_ / 50 + rank_ * rank_ * rank_ / 25);
  FloatMatrix moments(rank_, rank_);
  multiply_upper(transposed_, point_.vectors, moments);
  moments.mirror();
  for (std::size_t axis = 0; axis < rank_; ++axis) {
    moments[axis][axis] += kFloor;
    scale_by(1 / kWeight, moments[axis]);
  }
  moments.invert();
  multiply(point_.vectors, moments, barrier_gradient_);
}

/// Sets the products, the next multipliers and the gradient, and returns the Lagrangian's value.
double LowRankSolver::evaluate(float pace) {
  constexpr std::size_t kBarrierSteps = 8;  // It changes slowly.
  counter_.tick(size_ * size_ * (rank_ + 40) / 60 + 8 * point_.cuts.size() + size_ * rank_);
  const FloatMatrix& vectors = point_.vectors;
  transpose(vectors, transposed_);
  if (step_count_++ % kBarrierSteps == 0) update_barrier();
  multiply_upper(vectors, transposed_, products_);

  lagrangian_ = matrix_;
  next_multipliers_.resize(point_.cuts.size());
  CutPass pass{.products = products_,
               .lagrangian = lagrangian_,
               .pace = pace,
               .cuts = point_.cuts,
               .next_multipliers = next_multipliers_};
  pass.run<2>();
  lagrangian_.mirror();

  multiply(lagrangian_, vectors, gradient_);
  double value = pass.constant;
  for (std::size_t i = 0; i < size_; ++i) {
    add_times(1, barrier_gradient_[i], gradient_[i]);
    add_times(i == 0 ? first_coefficient_ : 1, point_.equation_multipliers, gradient_[i]);
    const float along = dot(gradient_[i], vectors[i]);
    add_times(-along, vectors[i], gradient_[i]);
    value += diagonal_[i] = along;
  }
  return value;
}

/// Steps that are too long make the gradient turn round at each, as on a bipartite graph, whose matrix has
/// one large negative eigenvalue. Then they are shortened, and otherwise they slowly grow back.
void LowRankSolver::adapt_step_scale() {
  constexpr float kSwingCosine = -0.5F;
  constexpr float kShrinkage = 0.8F;
  constexpr float kGrowth = 1.01F;
  constexpr float kLeastScale = 0.02F;  // Rounding alone can turn a gradient that is nearly 0.
  constexpr float kMostScale = 1.3F;
  float agreement = 0;
  float square = 0;
  for (std::size_t i = 1; i < size_; ++i) {
    agreement += step_sizes_[i] * dot(gradient_[i], last_gradient_[i]);
    square += step_sizes_[i] * dot(gradient_[i], gradient_[i]);
  }
  float& scale = point_.step_scale;
  scale = agreement < kSwingCosine * square ? std::max(scale * kShrinkage, kLeastScale)
                                            : std::min(scale * kGrowth, kMostScale);
}

/// The equation's multipliers change by what makes the vectors about meet it after the step.
void LowRankSolver::move_vectors() {
  constexpr float kMomentum = 0.8F;
  constexpr float kLeastSquare = 1e-20F;  // Spares a vector of length 0 a division by zero.
  // A vector along the first axis cannot move along it. Not all of that counts, as all vectors may be so.
  constexpr float kPartHeld = 0.8F;
  FloatMatrix& vectors = point_.vectors;
  std::vector<float> change(rank_);
  change[0] = first_coefficient_;
  float reach = 0;  // How far the vectors' sum moves for a change of 1.
  float held = 0;
  for (std::size_t i = 1; i < size_; ++i) {
    const float length = (1 + kMomentum) * point_.step_scale * step_sizes_[i];
    add_times(1, vectors[i], change);
    add_times(kMomentum, momentum_[i], change);
    add_times(length, gradient_[i], change);
    reach += length;
    held += length * vectors[i][0] * vectors[i][0];
  }
  change[0] *= reach / (reach - kPartHeld * held);
  scale_by(-1 / reach, change);
  add_times(1, change, point_.equation_multipliers);

  for (std::size_t i = 1; i < size_; ++i) {
    const float length = point_.step_scale * step_sizes_[i];
    add_times(1, change, gradient_[i]);
    add_times(-dot(change, vectors[i]), vectors[i], gradient_[i]);
    add_times(length, gradient_[i], momentum_[i]);
    scale_by(kMomentum, momentum_[i]);
    add_times(length, gradient_[i], vectors[i]);
    add_times(1, momentum_[i], vectors[i]);
    scale_by(1 / std::sqrt(dot(vectors[i], vectors[i]) + kLeastSquare), vectors[i]);
  }
}

double LowRankSolver::take_steps(int steps, float pace) {
  double value = 0;
  for (int step = 0; step < steps; ++step) {
    move_vectors();
    std::swap(gradient_, last_gradient_);
    value = evaluate(pace);
    adapt_step_scale();
  }
  return value;
}

std::vector<Hypermetric> LowRankSolver::next_cuts() const {
  std::vector<Hypermetric> next = point_.cuts;
  for (std::size_t i = 0; i < next.size(); ++i) next[i].multiplier = next_multipliers_[i];
  return next;
}

void LowRankSolver::separate() {
  std::vector<Hypermetric>& cuts = point_.cuts;
  std::size_t count = 0;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    if (next_multipliers_[i] > 0) cuts[count++] = cuts[i];
  }
  cuts.resize(count);
  products_.mirror();
  merge_cuts(violated_cuts(products_, size_, cuts, random_, counter_), cuts);
  choose_step_sizes();
}

}  // namespace maxexposure::solver

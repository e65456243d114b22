#include "solve/bounds/semidefinite_bound.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>
#include <utility>

#include "solve/bounds/certificate.hpp"
#include "solve/bounds/low_rank.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {
namespace {

/// Sign i + 1 is that of range i.
struct WarmStart : BoundState {
  std::vector<Index> origin;
  LowRankPoint point;
  // The weight that 1 stands for. It is the root's, so that the multipliers keep their meaning.
  double unit = 0;
};

/// The subproblem in signs: 8 (weight - gained) is at most (constant + y'My) 2^shift.
struct Signs {
  SignProgram program;
  std::int64_t constant = 0;
  int shift = 0;
  Units gained = 0;

  Signs(const Subproblem& problem, double unit) : gained(problem.gained) {
    constexpr int kTotalBits = 52;
    const Units total = problem.open_weight();
    shift = std::max(3, static_cast<int>(std::bit_width(static_cast<std::uint64_t>(total))) - kTotalBits);
    const auto coarse = [&](Units units) { return (units + (Units{1} << shift) - 1) >> shift; };
    const std::size_t size = problem.range_count() + 1;
    program.unit = std::ldexp(unit, -shift);
    program.matrix.resize(size * size);
    program.equation.assign(size, 1);
    program.equation[0] = Units{problem.range_count()} - 2 * static_cast<Units>(problem.budget);
    const auto add = [&](std::size_t i, std::size_t j, Units weight) {
      program.matrix[i * size + j] += weight;
      program.matrix[j * size + i] += weight;
    };
    for (Index range = 0; range < problem.range_count(); ++range) {
      add(0, range + 1, 2 * coarse(problem.own[range]));
      constant += 4 * coarse(problem.own[range]);
    }
    for (Index group = 0; group < problem.group_count(); ++group) {
      const auto ranges = problem.ranges_of(group);
      const Units weight = coarse(problem.weight[group]);
      add(ranges[0] + 1, ranges[1] + 1, weight);
      for (const Index range : ranges) add(0, range + 1, weight);
      constant += 2 * weight;
    }
  }

  /// A bound on y'My that is under this shows that no set has these units.
  [[nodiscard]] std::int64_t form_of(Units units) const {
    return ((units - gained) >> (shift - 3)) - constant;
  }
  [[nodiscard]] Units units_of(std::int64_t form) const {
    return gained + ((form + constant) << (shift - 3));
  }
};

/// The relaxation's optimum needs about so many dimensions. With fewer, the certificate is weak.
std::size_t rank_for(Index range_count) {
  constexpr std::size_t kMostRank = 128;
  return std::min(FloatMatrix::padded(range_count / 2), kMostRank);
}

WarmStart cold_start(const Subproblem& problem) {
  const std::size_t rank = rank_for(problem.range_count());
  WarmStart start;
  start.origin = problem.origin;
  start.unit = static_cast<double>(problem.open_weight()) / problem.group_count();
  start.point = {.vectors = FloatMatrix(problem.range_count() + 1, rank),
                 .equation_multipliers = std::vector<float>(rank),
                 .cuts = {}};
  start.point.vectors[0][0] = 1;
  Random random(problem.range_count());
  const float length = 1 / std::sqrt(static_cast<float>(rank));
  for (Index range = 0; range < problem.range_count(); ++range) {
    for (float& entry : start.point.vectors[range + 1]) entry = random.below(2) == 0 ? length : -length;
  }
  return start;
}

/// `images` has what each variable has become: another, or the first one with a sign.
std::vector<Hypermetric> inherited(std::span<const Hypermetric> cuts,
                                   std::span<const Hypermetric::Term> images) {
  std::vector<Hypermetric> whole;
  std::vector<Hypermetric> shortened;
  for (const Hypermetric& old : cuts) {
    Hypermetric cut{.offset = old.offset, .multiplier = old.multiplier};
    for (const Hypermetric::Term term : old.terms()) {
      const Hypermetric::Term image = images[term.variable];
      if (image.variable == 0) {
        cut.offset = static_cast<std::int16_t>(cut.offset + image.sign * term.sign);
      } else {
        cut.add({image.variable, term.sign});
      }
    }
    // With one term, any unit vector meets it.
    if (cut.size > 1) (cut.size == old.size ? whole : shortened).push_back(cut);
  }
  merge_cuts(std::move(shortened), whole);
  return whole;
}

/// A range that has been decided becomes the first sign, or its opposite.
WarmStart warm_start(const Subproblem& problem, const WarmStart& parent) {
  WarmStart start;
  start.origin = problem.origin;
  start.unit = parent.unit;
  start.point.equation_multipliers = parent.point.equation_multipliers;
  start.point.step_scale = parent.point.step_scale;
  FloatMatrix& vectors = start.point.vectors;
  vectors = FloatMatrix(problem.range_count() + 1, parent.point.vectors.width());
  vectors[0][0] = 1;
  std::vector<Hypermetric::Term> images = {{0, 1}};
  std::uint16_t count = 0;
  for (const Index range : parent.origin) {
    if (count < problem.range_count() && problem.origin[count] == range) {
      std::ranges::copy(parent.point.vectors[images.size()], vectors[++count].begin());
      images.push_back({count, 1});
    } else {
      images.push_back(
          {0, static_cast<std::int16_t>(std::ranges::count(problem.removed, range) > 0 ? 1 : -1)});
    }
  }
  start.point.cuts = inherited(parent.point.cuts, images);
  return start;
}

FloatMatrix float_matrix_of(const SignProgram& program) {
  const std::size_t size = program.equation.size();
  FloatMatrix matrix(size, size);
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = 0; j < size; ++j)
      matrix[i][j] = static_cast<float>(static_cast<double>(program.matrix[i * size + j]) / program.unit);
  }
  return matrix;
}

/// Lowers the bound of one node, in rounds of some steps and new cuts. It goes on while a few more rounds at
/// the pace of the last would close the node.
void descend(const Signs& signs, LowRankPoint& point, bool is_root, Units needed, Units& bound,
             WorkCounter& counter) {
  constexpr int kSteps = 10;
  constexpr std::size_t kMostRounds = 60;
  constexpr std::size_t kMostTries = 4;
  constexpr double kMarginPerSign = 0.002;  // About what the certificate loses.
  const SignProgram& program = signs.program;
  LowRankSolver solver(float_matrix_of(program), program.equation, point, counter);
  const auto certify_under = [&](Units useful) {
    const std::optional<std::int64_t> form = certify(program, solver.diagonal(), solver.next_cuts(),
                                                     signs.form_of(useful), signs.form_of(needed), counter);
    if (form) bound = std::min(bound, signs.units_of(*form));
  };

  // It gives up if so many more rounds, at the pace of the last, would not reach the aim.
  const double lookahead = is_root ? 20 : 2.5;
  const std::size_t least_rounds = is_root ? 11 : 3;
  const double aim = static_cast<double>(signs.form_of(needed)) / program.unit -
                     kMarginPerSign * static_cast<double>(program.equation.size());
  double value = solver.ascend(kSteps);
  double before = value;
  for (std::size_t round = 1, tries = 0; round < kMostRounds && tries < kMostTries; ++round) {
    if (value < aim) {
      certify_under(needed);
      if (bound < needed) return;
      ++tries;  // What is missing is accuracy, so the multipliers stay.
      value = solver.settle(kSteps);
      continue;
    }
    if (round >= least_rounds && (before - value) * lookahead < value - aim) break;
    solver.separate();
    before = std::exchange(value, solver.ascend(kSteps));
  }
  if (is_root) solver.settle(3 * kSteps);
  certify_under(bound);
}

}  // namespace

bool SemidefiniteBound::suits(const Subproblem& problem) {
  constexpr Index kMostRanges = 400;
  static_assert(kMostRanges < Hypermetric::kMostVariables);
  // Only in a plain network is a group's exposure the product of its two ranges' removals.
  return !problem.is_linked && problem.costs == nullptr && problem.range_count() <= kMostRanges &&
         problem.pins.size() == 2 * std::size_t{problem.group_count()};
}

bool SemidefiniteBound::tighten(Subproblem& problem, Units& bound) {
  if (!count_bound_.tighten(problem, bound)) return false;
  const auto* const parent = dynamic_cast<const WarmStart*>(problem.state.get());
  const auto start = std::make_shared<WarmStart>(parent ? warm_start(problem, *parent) : cold_start(problem));
  descend(Signs(problem, start->unit), start->point, parent == nullptr, incumbent().needed(), bound,
          counter_);
  problem.state = start;
  return bound >= incumbent().needed();
}

/// On a range that the relaxation is unsure of, but leans towards removing, and that its cuts weigh on.
Index SemidefiniteBound::split(Subproblem& problem, Subproblem& child) {
  constexpr float kLeastLoad = 1e-3F;  // Leaves a choice where no cut binds.
  const LowRankPoint& point = dynamic_cast<const WarmStart&>(*problem.state).point;
  std::vector<float> loads(problem.range_count() + 1, kLeastLoad);
  for (const Hypermetric& cut : point.cuts) {
    for (const Hypermetric::Term term : cut.terms()) loads[term.variable] += cut.multiplier;
  }
  return count_bound_.split_by(problem, child, [&](Index range) {
    const float removed = (1 + point.vectors[range + 1][0]) / 2;
    return removed * removed * (1 - removed) * loads[range + 1];
  });
}

}  // namespace maxexposure::solver

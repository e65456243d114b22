#include "solve/bounds/semidefinite_bound.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "solve/bounds/certificate.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {
namespace {

/// Sign i + 1 is that of range i.
struct WarmStart : BoundState {
  std::vector<Index> origin;
  LowRankPoint point;
  double unit =
      0;  // The weight that 1 stands for. It is the root's, so that the multipliers keep their meaning.
};

/// The subproblem in signs: 8 (weight - gained) is at most (constant + y'My) 2^shift.
struct Signs {
  SignProgram program;
  std::int64_t constant = 0;
  int shift = 0;
  Units gained = 0;

  Signs(const Subproblem& problem, double unit) : gained(problem.gained) {
    constexpr int kTotalBits = 52;
    const Units total = std::reduce(problem.own.begin(), problem.own.end()) +
                        std::reduce(problem.weight.begin(), problem.weight.end());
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

/// With fewer dimensions the method stops short of the optimum, and the certificate is weak.
std::size_t rank_for(Index range_count) {
  if (range_count < 64) return 24;
  return range_count < 200 ? 40 : 56;
}

WarmStart cold_start(const Subproblem& problem) {
  const std::size_t rank = rank_for(problem.range_count());
  WarmStart start;
  start.origin = problem.origin;
  start.unit = static_cast<double>(std::reduce(problem.weight.begin(), problem.weight.end()) +
                                   std::reduce(problem.own.begin(), problem.own.end())) /
               problem.group_count();
  start.point = {.rank = rank,
                 .vectors = std::vector<float>(rank),
                 .equation_multipliers = std::vector<float>(rank),
                 .triangles = {}};
  start.point.vectors[0] = 1;
  Random random(problem.range_count());
  const float entry = 1 / std::sqrt(static_cast<float>(rank));
  for (std::size_t i = 0; i < problem.range_count() * rank; ++i)
    start.point.vectors.push_back(random.below(2) == 0 ? entry : -entry);
  return start;
}

/// A range that has been decided becomes the first sign, or its opposite.
WarmStart warm_start(const Subproblem& problem, const WarmStart& parent) {
  const std::size_t rank = parent.point.rank;
  WarmStart start = parent;
  start.origin = problem.origin;
  std::vector<std::pair<std::uint16_t, std::int8_t>> images = {{0, 1}};
  std::uint16_t count = 0;
  for (const Index range : parent.origin) {
    if (count < problem.range_count() && problem.origin[count] == range) {
      std::copy_n(&parent.point.vectors[images.size() * rank], rank, &start.point.vectors[++count * rank]);
      images.emplace_back(count, 1);
    } else {
      images.emplace_back(0, std::ranges::count(problem.removed, range) > 0 ? 1 : -1);
    }
  }
  start.point.vectors.resize((count + 1) * rank);
  std::vector<Triangle>& triangles = start.point.triangles;
  for (Triangle& triangle : triangles) {
    for (std::size_t i = 0; i < 3; ++i) {
      const auto [corner, sign] = images[triangle.corners[i]];
      triangle.corners[i] = corner;
      triangle.signs[i] = static_cast<std::int8_t>(triangle.signs[i] * sign);
    }
    triangle.normalise();
  }
  std::erase_if(triangles, [](const Triangle& triangle) { return triangle.corners[1] == 0; });
  return start;
}

/// Lowers the bound of one node. It goes on while a few more rounds at the pace of the last would close the
/// node.
void descend(const Signs& signs, LowRankPoint& point, bool is_root, Units needed, Units& bound,
             WorkCounter& counter) {
  constexpr int kSteps = 10;
  constexpr std::size_t kMostRounds = 60;
  constexpr int kMostTries = 4;
  constexpr double kMarginPerSign = 0.02;  // About what the certificate loses.
  const SignProgram& program = signs.program;
  std::vector<float> matrix(program.matrix.size());
  std::ranges::transform(program.matrix, matrix.begin(), [&](std::int64_t entry) {
    return static_cast<float>(static_cast<double>(entry) / program.unit);
  });
  LowRankSolver solver(matrix, {program.equation.begin(), program.equation.end()}, point, counter);
  const auto certify_under = [&](Units useful) {
    const std::optional<std::int64_t> form =
        certify(program, solver.diagonal(), solver.next_triangles(), signs.form_of(useful), counter);
    if (form) bound = std::min(bound, signs.units_of(*form));
  };

  // It gives up if so many more rounds, at the pace of the last two, would not reach the aim.
  const double lookahead = is_root ? 20 : 3;
  const std::size_t least_rounds = is_root ? 11 : 3;
  const double aim = static_cast<double>(signs.form_of(needed)) / program.unit -
                     kMarginPerSign * static_cast<double>(program.equation.size());
  std::vector<double> values = {solver.ascend(kSteps)};
  for (int tries = 0; values.size() < kMostRounds && tries < kMostTries;) {
    if (values.back() < aim) {
      certify_under(needed);
      if (bound < needed) return;
      ++tries;  // What is missing is accuracy, so the multipliers stay.
    } else if (values.size() >= least_rounds &&
               (values[values.size() - 3] - values.back()) / 2 * lookahead < values.back() - aim) {
      break;
    } else {
      solver.separate();
    }
    values.push_back(solver.ascend(tries > 0 ? 3 * kSteps : kSteps));
  }
  if (is_root) solver.ascend(10 * kSteps);
  certify_under(bound);
}

}  // namespace

bool SemidefiniteBound::suits(const Subproblem& problem) {
  constexpr Index kMostRanges = 400;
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

/// On the range that the relaxation is least sure of.
Index SemidefiniteBound::split(Subproblem& problem, Subproblem& child) {
  const LowRankPoint& point = dynamic_cast<const WarmStart&>(*problem.state).point;
  return count_bound_.split_by(
      problem, child, [&](Index range) { return -std::abs(point.vectors[(range + 1) * point.rank]); });
}

}  // namespace maxexposure::solver

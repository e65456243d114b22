#include "questions/siting/simplex/simplex.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "support/simd.hpp"

namespace maxexposure::solver {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kPrimalTolerance = 1e-7;
constexpr double kDualTolerance = 1e-12;
constexpr double kLeastPivot = 1e-7;
// Its inverse then takes 50 MB, and a pivot a millisecond.
constexpr std::size_t kLargestBasis = 2500;

MAXEXPOSURE_SIMD void score_rows(std::size_t count, const double* __restrict surpluses,
                                 const float* __restrict can_rise, const float* __restrict can_fall,
                                 const float* __restrict norms, float* __restrict scores) {
  for (std::size_t row = 0; row < count; ++row) {
    const auto surplus = static_cast<float>(surpluses[row]);
    const float over = surplus * can_fall[row];
    const float under = -surplus * can_rise[row];
    const float violation = (over > under ? over : under) - static_cast<float>(kPrimalTolerance);
    scores[row] = violation * std::abs(violation) / norms[row];
  }
}

/// It clears the responses.
MAXEXPOSURE_SIMD void move_rows(std::size_t count, Simplex::Response* __restrict responses, float norm,
                                double* __restrict surpluses, float* __restrict norms) {
  for (std::size_t row = 0; row < count; ++row) {
    const auto response = static_cast<float>(responses[row].to_entering);
    const float grown = response * response * norm;
    norms[row] = grown > norms[row] ? grown : norms[row];
    surpluses[row] += responses[row].to_all;
    responses[row].to_entering = responses[row].to_all = 0;
  }
}

}  // namespace

Simplex::Simplex(const LinearProgram& program, std::vector<double> multipliers, WorkCounter& counter)
    : program_(&program),
      counter_(&counter),
      basis_(program),
      values_(program.profits.size()),
      leads_(program.profits),
      sides_(values_.size()),
      column_norms_(values_.size(), 1),
      multipliers_(std::move(multipliers)),
      surpluses_(multipliers_.size()),
      can_rise_(multipliers_.size()),
      can_fall_(multipliers_.size()),
      row_norms_(multipliers_.size(), 1),
      scores_(multipliers_.size()),
      responses_(multipliers_.size()) {
  for (Index row = 0; row < multipliers_.size(); ++row) {
    const double multiplier = multipliers_[row] = std::clamp(multipliers_[row], 0.0, program.caps[row]);
    if (multiplier == 0) continue;
    bound_ -= multiplier * program.least[row];
    for (const auto [column, value] : program.rows[row]) leads_[column] += multiplier * value;
  }
  for (const double lead : leads_) bound_ += std::max(0.0, lead);
  counter.tick(program.rows.entry_count());
  install_basis();
  compute_values();
}

/// Multipliers that a simplex method left tell its basis: the columns without a lead, and the rows whose
/// multipliers are at neither end. It takes what it can of those, the shortest rows first.
void Simplex::install_basis() {
  constexpr double kNoLead = 1e-10;
  constexpr double kFairPivot = 1e-3;
  const LinearProgram& program = *program_;
  std::vector<Index> uses(leads_.size());  // For a column without a lead: the wanted rows that it is in.
  std::vector<std::pair<Index, Index>> rows;
  for (Index row = 0; row < multipliers_.size(); ++row) {
    if (multipliers_[row] <= kDualTolerance || multipliers_[row] >= program.caps[row] - kDualTolerance)
      continue;
    Index length = 0;
    for (const auto [column, value] : program.rows[row]) {
      const Index is_wanted = std::abs(leads_[column]) <= kNoLead ? 1 : 0;
      uses[column] += is_wanted;
      length += is_wanted;
    }
    if (length > 0) rows.emplace_back(length, row);
  }
  std::ranges::sort(rows);
  std::vector<Index> wanted;
  for (Index column = 0; column < uses.size(); ++column) {
    if (uses[column] > 0) wanted.push_back(column);
  }
  for (const auto& [length, row] : rows) {
    if (wanted.empty() || basis_.size() == kLargestBasis) break;
    const SimplexVariable leaving{.index = row, .is_row = true};
    compute_pivot_row(leaving);
    const auto best = std::ranges::max_element(
        wanted, {}, [&](Index column) { return std::abs(pivot_row_[column]) / (1 + uses[column]); });
    if (std::abs(pivot_row_[*best]) < kFairPivot) continue;
    amounts_.clear();
    basis_.add_surpluses({.index = *best}, 1, amounts_);
    basis_.solve(amounts_, basis_column_);
    counter_->tick(basis_.exchange(leaving, {.index = *best}, pivot_row_[*best], basis_row_, basis_column_) +
                   basis_.size() * amounts_.size());
    leads_[*best] = 0;
    wanted.erase(best);
  }
}

void Simplex::compute_values() {
  const auto add_to_rows = [&](Index column) {
    for (const auto [row, value] : program_->columns[column]) surpluses_[row] += values_[column] * value;
  };
  for (Index row = 0; row < surpluses_.size(); ++row) {
    surpluses_[row] = -program_->least[row];
    mark_row(row);
  }
  for (Index column = 0; column < values_.size(); ++column) {
    if (basis_.slot_of_column(column) != Basis::kNoSlot) continue;
    values_[column] = leads_[column] > 0 ? 1 : 0;
    sides_[column] = leads_[column] > 0 ? -1 : 1;
    if (leads_[column] > 0) add_to_rows(column);
  }
  amounts_.clear();
  for (Index slot = 0; slot < basis_.size(); ++slot) {
    if (const double surplus = surpluses_[basis_.rows()[slot]]; surplus != 0)
      amounts_.push_back({slot, -surplus});
  }
  basis_.solve(amounts_, basis_column_);
  for (Index slot = 0; slot < basis_.size(); ++slot) {
    values_[basis_.columns()[slot]] = basis_column_[slot];
    add_to_rows(basis_.columns()[slot]);
  }
  counter_->tick(surpluses_.size() + basis_.size() * amounts_.size());
}

void Simplex::mark_row(Index row) {
  const bool is_loose = basis_.slot_of_row(row) == Basis::kNoSlot;
  can_rise_[row] = is_loose && multipliers_[row] < program_->caps[row] ? 1 : 0;
  can_fall_[row] = is_loose && multipliers_[row] > 0 ? 1 : 0;
}

Simplex::End Simplex::solve(double cutoff) {
  constexpr std::size_t kFewestPivots = 3000;
  for (std::size_t pivots = 0; bound_ >= cutoff; ++pivots) {
    const std::optional<Violation> violation = worst_violation();
    if (!violation) return End::optimal;
    if (pivots > kFewestPivots + 2 * basis_.size()) return End::unfinished;
    if (!pivot(*violation)) return End::gave_up;
  }
  return End::cut_off;
}

std::optional<Simplex::Violation> Simplex::worst_violation() {
  score_rows(scores_.size(), surpluses_.data(), can_rise_.data(), can_fall_.data(), row_norms_.data(),
             scores_.data());
  std::optional<Violation> worst;
  float best = 0;
  for (Index row = 0; row < scores_.size(); ++row) {
    if (scores_[row] <= best) [[likely]]
      continue;
    best = scores_[row];
    worst = {.variable = {.index = row, .is_row = true}, .amount = surpluses_[row]};
  }
  for (const Index column : basis_.columns()) {
    const double amount = values_[column] - std::min(std::max(values_[column], 0.0), 1.0);
    if (std::abs(amount) <= kPrimalTolerance || amount * amount <= best * column_norms_[column]) continue;
    best = static_cast<float>(amount * amount / column_norms_[column]);
    worst = {.variable = {.index = column}, .amount = amount};
  }
  return worst;
}

/// How the leaving variable responds to each tight row, and to each column that is not basic.
void Simplex::compute_pivot_row(SimplexVariable leaving) {
  basis_.row_of(leaving, basis_row_);
  pivot_row_.assign(values_.size(), 0);
  Work work = basis_.size() + values_.size() / 2;
  const auto add = [&](Index row, double factor) {
    double* const sums = pivot_row_.data();
    for (const auto [column, value] : program_->rows[row]) sums[column] += factor * value;
    work += program_->rows[row].size();
  };
  if (leaving.is_row) add(leaving.index, 1);
  for (Index slot = 0; slot < basis_.size(); ++slot) {
    if (basis_row_[slot] != 0) add(basis_.rows()[slot], -basis_row_[slot]);
  }
  counter_->tick(work);
}

/// The first multiplier to reach an end. Those of the tight rows move by `sign` times their responses.
Simplex::Breakpoint Simplex::first_cap(const Violation& violation, double sign) const {
  const auto room_of = [&](Index row, double rate) {
    return std::max(0.0, rate > 0 ? program_->caps[row] - multipliers_[row] : multipliers_[row]);
  };
  Breakpoint first{.variable = violation.variable, .step = kInfinity, .pivot = 0};
  if (violation.variable.is_row) first.step = room_of(violation.variable.index, -sign);
  double latest = first.step;  // Harris's tolerance: a late end with a large pivot beats one just before it.
  for (Index slot = 0; slot < basis_.size(); ++slot) {
    const double size = std::abs(basis_row_[slot]);
    if (size < kLeastPivot) continue;
    const Index row = basis_.rows()[slot];
    const double room = room_of(row, sign * basis_row_[slot]);
    if (room > latest * size) continue;
    latest = std::min(latest, (room + kDualTolerance) / size);
    if (first.step > latest || (first.pivot != 0 && size > std::abs(first.pivot)))
      first = {.variable = {.index = row, .is_row = true}, .step = room / size, .pivot = basis_row_[slot]};
  }
  return first;
}

/// The step goes on past each column whose lead changes its sign, while to flip that column does not mend the
/// violation. Lists those columns, and leaves in the violation what they do not mend.
Simplex::Breakpoint Simplex::ratio_test(Violation& violation, double sign) {
  Breakpoint end = first_cap(violation, sign);
  breakpoints_.clear();
  const double latest = std::min(end.step, std::numeric_limits<double>::max());
  for (Index column = 0; column < sides_.size(); ++column) {
    const double rate = -sign * sides_[column] * pivot_row_[column];
    const double room = -sides_[column] * leads_[column];
    if (rate * latest <= std::max(room, kLeastPivot * latest)) [[likely]]
      continue;
    breakpoints_.push_back(
        {.variable = {.index = column}, .step = std::max(0.0, room) / rate, .pivot = pivot_row_[column]});
  }
  flips_.clear();
  double slope = std::abs(violation.amount);
  double step = 0;
  while (!breakpoints_.empty()) {
    const auto next = std::ranges::min_element(breakpoints_, {}, [](const Breakpoint& point) {
      return point.step + kDualTolerance / std::abs(point.pivot);
    });
    if (std::abs(next->pivot) >= slope - kPrimalTolerance) {
      end = *next;
      break;
    }
    bound_ -= slope * (next->step - step);
    step = next->step;
    slope -= std::abs(next->pivot);
    flips_.push_back(next->variable.index);
    *next = breakpoints_.back();
    breakpoints_.pop_back();
  }
  counter_->tick(sides_.size() + breakpoints_.size() * flips_.size());
  if (end.step < kInfinity) bound_ -= slope * (end.step - step);
  violation.amount = sign * slope;
  return end;
}

void Simplex::move_multipliers(SimplexVariable leaving, double change) {
  const auto move = [&](Index row, double amount) {
    multipliers_[row] = std::min(std::max(multipliers_[row] + amount, 0.0), program_->caps[row]);
  };
  for (Index slot = 0; slot < basis_.size(); ++slot) move(basis_.rows()[slot], change * basis_row_[slot]);
  if (leaving.is_row) move(leaving.index, -change);
  for (Index column = 0; column < leads_.size(); ++column) leads_[column] -= change * pivot_row_[column];
}

void Simplex::respond(Index column, Response response) {
  values_[column] += response.to_all;
  Response* const sums = responses_.data();
  for (const auto [row, value] : program_->columns[column]) {
    sums[row].to_entering += value * response.to_entering;
    sums[row].to_all += value * response.to_all;
  }
  counter_->count(program_->columns[column].size());
}

/// Flips the columns that the step passed, and lets the entering variable mend the rest of the violation.
void Simplex::move_values(const Violation& violation, const std::optional<Breakpoint>& entering) {
  amounts_.clear();
  for (const Index column : flips_) {
    basis_.add_surpluses({.index = column}, sides_[column], amounts_);
    respond(column, {.to_entering = 0, .to_all = sides_[column]});
    sides_[column] = -sides_[column];
  }
  basis_.solve(amounts_, basis_shift_);
  Work work = amounts_.size();
  amounts_.clear();
  const double rise = entering ? -violation.amount / entering->pivot : 0;
  if (entering) basis_.add_surpluses(entering->variable, 1, amounts_);
  if (entering && !entering->variable.is_row)
    respond(entering->variable.index, {.to_entering = 1, .to_all = rise});
  basis_.solve(amounts_, basis_column_);
  counter_->tick((work + amounts_.size() + 2) * basis_.size() + responses_.size());

  constexpr double kLargestNorm = 1e12;
  const auto [index, is_row] = violation.variable;
  const double leaving_norm = is_row ? row_norms_[index] : column_norms_[index];
  const double norm =
      entering ? std::min(leaving_norm / (entering->pivot * entering->pivot), kLargestNorm) : 0;
  for (Index slot = 0; slot < basis_.size(); ++slot) {
    const double response = basis_column_[slot];
    if (response == 0 && basis_shift_[slot] == 0) continue;
    const Index column = basis_.columns()[slot];
    respond(column, {.to_entering = response, .to_all = basis_shift_[slot] + rise * response});
    column_norms_[column] = std::max(column_norms_[column], response * response * norm);
  }
  move_rows(responses_.size(), responses_.data(), static_cast<float>(norm), surpluses_.data(),
            row_norms_.data());
  if (!entering) return;
  if (entering->variable.is_row) {
    row_norms_[entering->variable.index] = static_cast<float>(std::max(norm, 1.0));
  } else {
    column_norms_[entering->variable.index] = std::max(norm, 1.0);
  }
}

bool Simplex::pivot(Violation violation) {
  const SimplexVariable leaving = violation.variable;
  const double sign = violation.amount > 0 ? 1 : -1;
  compute_pivot_row(leaving);
  const Breakpoint end = ratio_test(violation, sign);
  if (end.step == kInfinity) return false;
  move_multipliers(leaving, sign * end.step);
  const SimplexVariable entering = end.variable;
  if (entering.is_row) {
    const double cap = program_->caps[entering.index];
    multipliers_[entering.index] = multipliers_[entering.index] > cap / 2 ? cap : 0;
  }
  // The violated row's own multiplier has reached its other end, and the basis stays.
  if (end.pivot == 0) {
    if (!flips_.empty()) move_values(violation, std::nullopt);
    mark_row(leaving.index);
    return true;
  }
  if (leaving.is_row && !entering.is_row && basis_.size() == kLargestBasis) return false;
  move_values(violation, end);
  counter_->tick(basis_.exchange(leaving, entering, end.pivot, basis_row_, basis_column_));
  if (leaving.is_row) {
    mark_row(leaving.index);
  } else {
    values_[leaving.index] = sign > 0 ? 1 : 0;
    leads_[leaving.index] = sign * end.step;
    sides_[leaving.index] = -sign;
  }
  if (entering.is_row) {
    mark_row(entering.index);
  } else {
    sides_[entering.index] = 0;
  }
  return true;
}

}  // namespace maxexposure::solver

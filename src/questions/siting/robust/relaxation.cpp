#include "questions/siting/robust/relaxation.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

#include "questions/siting/robust/projection.hpp"

namespace maxexposure::solver::robust {
namespace {

constexpr double kMultiplierStep = 1.4;
constexpr double kProbabilityStep = 0.6;

// A step is in proportion to the value that it moves, plus one of these.
constexpr double kLeastAmount = 0.2;
constexpr double kLeastMultiplier = 0.03;
constexpr double kLeastPartOfPrice = 0.5;

constexpr double kTiny = std::numeric_limits<double>::min();

double total_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

}  // namespace

Relaxation::Relaxation(const Problem& problem, Node& node, const Undecided& undecided,
                       std::vector<Remembered>& memory, WorkCounter& counter)
    : problem_(problem),
      node_(node),
      undecided_(undecided),
      memory_(memory),
      counter_(counter),
      rows_(problem, node, undecided, counter),
      profits_(problem.range_count()),
      stakes_(problem.range_count()),
      inertias_(problem.range_count()),
      ahead_(problem.range_count()),
      prices_(undecided.loads.size()) {
  constexpr std::size_t kPlacesPerGroup = 8;
  memory.resize(std::bit_ceil(kPlacesPerGroup * problem.group_count()));
  for (const Scenario& scenario : node.scenarios) {
    changes_.push_back(rows_.changes_by(scenario.attack));
    probabilities_.push_back(scenario.probability);
  }
  project_on_simplex(probabilities_);
  admit_new_rows();
}

bool Relaxation::add(const Attack& attack) {
  if (std::ranges::count(node_.scenarios, attack, &Scenario::attack) > 0) return false;
  node_.scenarios.push_back({.attack = attack});
  changes_.push_back(rows_.changes_by(attack));
  probabilities_.push_back(0);
  admit_new_rows();
  return true;
}

void Relaxation::admit_new_rows() {
  const std::size_t first = weights_.size();
  const std::span rows = rows_.rows();
  multipliers_.resize(rows_.cuts().size());
  weights_.resize(rows.size());
  exposures_.resize(rows.size());
  add_up(node_.amounts);
  for (const Rows::Row& row : rows.subspan(first))
    multipliers_[row.first_cut] = shares_of(row.first_cut) < 1 ? 1 : 0;
  for (const auto& [key, row] : rows_.aliases().subspan(aliases_seen_)) {
    const Remembered& last = memory_[key & (memory_.size() - 1)];
    if (row >= first && last.key == key)
      std::copy_n(last.multipliers.begin(), rows[row].cut_count, &multipliers_[rows[row].first_cut]);
  }
  aliases_seen_ = rows_.aliases().size();
}

void Relaxation::remember() {
  for (const auto& [key, row] : rows_.aliases()) {
    Remembered& last = memory_[key & (memory_.size() - 1)];
    last = {.key = key};
    for (Index i = 0; i < rows_.rows()[row].cut_count; ++i)
      last.multipliers[i] = static_cast<float>(multipliers_[rows_.rows()[row].first_cut + i]);
  }
  counter_.tick(4 * rows_.aliases().size());
}

void Relaxation::blend(std::span<const double> probabilities) {
  std::ranges::transform(rows_.rows(), weights_.begin(), &Rows::Row::weight);
  for (std::size_t i = 0; i < changes_.size(); ++i) {
    if (probabilities[i] == 0) continue;
    for (const auto& [row, weight] : changes_[i]) weights_[row] += probabilities[i] * weight;
    counter_.count(changes_[i].size());
  }
  for (double& weight : weights_) weight = std::max(weight, 0.0);
}

void Relaxation::spread(std::span<const double> multipliers) {
  sums_.assign(rows_.sum_count(), 0);
  for (std::size_t row = 0; row < weights_.size(); ++row) {
    const Index first = rows_.rows()[row].first_cut;
    for (Index i = first; i < first + rows_.rows()[row].cut_count; ++i) {
      const double price = weights_[row] * multipliers[i];
      if (price == 0) continue;
      const Rows::Cut& cut = rows_.cuts()[i];
      sums_[cut.sums[0]] += price * cut.factors[0];
      sums_[cut.sums[1]] += price * cut.factors[1];
    }
  }
  for (const Index range : undecided_.ranges) profits_[range] = 0;
  for (std::size_t sum = 0; sum < sums_.size(); ++sum) {
    const double price = sums_[sum];
    if (price == 0) continue;
    for (const auto& [range, supply] : rows_.pins_of(sum)) profits_[range] += price * supply;
  }
  counter_.tick(rows_.size());
}

void Relaxation::add_up(std::span<const double> amounts) {
  sums_.resize(rows_.sum_count());
  for (std::size_t sum = 0; sum < sums_.size(); ++sum) {
    double total = 0;
    for (const auto& [range, supply] : rows_.pins_of(sum)) total += amounts[range] * supply;
    sums_[sum] = total;
  }
  counter_.tick(rows_.size());
}

double Relaxation::shares_of(std::size_t cut) const {
  const auto& [sums, factors] = rows_.cuts()[cut];
  return sums_[sums[0]] * factors[0] + sums_[sums[1]] * factors[1];
}

double Relaxation::added_by(std::size_t scenario) const {
  double added = 0;
  for (const auto& [row, weight] : changes_[scenario]) added += weight * exposures_[row];
  counter_.count(changes_[scenario].size());
  return added;
}

std::span<double> Relaxation::multipliers_of(std::size_t row) {
  return std::span(multipliers_).subspan(rows_.rows()[row].first_cut, rows_.rows()[row].cut_count);
}

std::vector<double> Relaxation::scale_rows(std::span<const double> probabilities,
                                           std::span<const double> scales) {
  // A heavy row needs only a small multiplier to pay for one of its ranges.
  double mean_price = 0;
  for (std::size_t i = 0; i < prices_.size(); ++i)
    mean_price +=
        unit_ * prices_[i] * total_of(undecided_.loads[i]) / static_cast<double>(undecided_.ranges.size());
  blend(probabilities);
  add_up(scales);
  step_sizes_.resize(weights_.size());
  std::vector<double> freedoms(multipliers_.size());
  std::vector<double> swings(weights_.size());
  for (std::size_t row = 0; row < weights_.size(); ++row) {
    const auto [first, count, weight] = rows_.rows()[row];
    const double total = total_of(multipliers_of(row));
    const double freedom =
        std::min(1.0, total + kLeastMultiplier + kLeastPartOfPrice * mean_price / (weights_[row] + kTiny));
    double shares = 0;
    for (Index cut = first; cut < first + count; ++cut) {
      shares = std::max(shares, shares_of(cut));
      freedoms[cut] = freedom * std::min(1.0, 2.0 / count);  // Seldom do more than two cuts move at once.
    }
    step_sizes_[row] = kMultiplierStep * freedom / std::max(shares, kLeastAmount / 2);
    swings[row] = shares * total;
  }
  swing_ = 0;
  for (std::size_t i = 0; i < changes_.size(); ++i) {
    for (const auto& [row, weight] : changes_[i])
      swing_ += probabilities[i] * std::max(0.0, weight) * swings[row];
  }
  return freedoms;
}

void Relaxation::set_step_sizes() {
  // Any scenario may soon get some of the probability.
  constexpr double kEvenPart = 0.3;
  std::vector<double> probabilities = probabilities_;
  for (double& each : probabilities)
    each += kEvenPart * (1 / static_cast<double>(probabilities.size()) - each);
  std::vector<double> scales = node_.amounts;
  for (double& scale : scales) scale += kLeastAmount;
  spread(scale_rows(probabilities, scales));

  const double old_unit = std::exchange(unit_, std::max(std::ranges::max(profits_), kTiny));
  for (double& price : prices_) price = unit_ > kTiny ? price * old_unit / unit_ : 0;
  constexpr double kLeastSwing = 0.1;
  swing_ = std::max(swing_, kLeastSwing * unit_);
  constexpr double kLeastStake = 1e-9;
  for (const Index range : undecided_.ranges) {
    stakes_[range] = std::max(profits_[range] / unit_, kLeastStake);
    inertias_[range] = stakes_[range] / scales[range];
  }
}

void Relaxation::step_amounts() {
  blend(probabilities_);
  spread(multipliers_);
  for (const Index range : undecided_.ranges) {
    ahead_[range] = -node_.amounts[range];
    node_.amounts[range] += profits_[range] / unit_ / inertias_[range];
  }
  project_on_limits(undecided_, inertias_, prices_, node_.amounts);
  for (const Index range : undecided_.ranges) ahead_[range] += 2 * node_.amounts[range];
  counter_.tick(32 * undecided_.ranges.size());
}

void Relaxation::step_multipliers() {
  add_up(ahead_);
  for (std::size_t row = 0; row < exposures_.size(); ++row) {
    const Index first = rows_.rows()[row].first_cut;
    const std::span multipliers = multipliers_of(row);
    if (multipliers.size() == 1) {
      const double exposure = 1 - shares_of(first);
      multipliers[0] = std::clamp(multipliers[0] + step_sizes_[row] * exposure, 0.0, 1.0);
      exposures_[row] = multipliers[0] * exposure;
      continue;
    }
    double total = 0;
    for (std::size_t i = 0; i < multipliers.size(); ++i) {
      multipliers[i] = std::max(0.0, multipliers[i] + step_sizes_[row] * (1 - shares_of(first + i)));
      total += multipliers[i];
    }
    if (total > 1) project_on_simplex(multipliers);
    exposures_[row] = 0;
    for (std::size_t i = 0; i < multipliers.size(); ++i)
      exposures_[row] += multipliers[i] * (1 - shares_of(first + i));
  }
}

void Relaxation::step_probabilities() {
  std::vector<double> added(changes_.size());
  for (std::size_t i = 0; i < added.size(); ++i) added[i] = added_by(i);
  const double most = std::ranges::max(added);
  for (std::size_t i = 0; i < added.size(); ++i)
    probabilities_[i] -= damping_ * kProbabilityStep * std::min((most - added[i]) / swing_, 1.0);
  project_on_simplex(probabilities_);
}

void Relaxation::run(int steps) {
  set_step_sizes();
  for (int step = 0; step < steps; ++step) {
    step_amounts();
    step_multipliers();
    step_probabilities();
  }
  for (std::size_t i = 0; i < changes_.size(); ++i) node_.scenarios[i].probability = probabilities_[i];
}

void Relaxation::damp() {
  constexpr double kFactor = 0.6;
  constexpr double kLeast = 0.04;
  damping_ = std::max(kLeast, damping_ * kFactor);
}

LinearBound Relaxation::bound_at(std::span<const double> probabilities, std::span<const double> multipliers) {
  blend(probabilities);
  spread(multipliers);
  LinearBound bound{
      .constant = problem_.hopeless_weight(),
      .profits = profits_,
      .prices = prices_,
      .magnitude = problem_.hopeless_weight(),
      .roundings = 2 * (problem_.group_count() + multipliers.size() + changes_.size()) + rows_.sum_count()};
  for (double& price : bound.prices) price *= unit_;
  for (std::size_t row = 0; row < weights_.size(); ++row) {
    const double total =
        total_of(multipliers.subspan(rows_.rows()[row].first_cut, rows_.rows()[row].cut_count));
    bound.constant += weights_[row] * std::min(total, 1.0);
    if (total > 0) bound.magnitude += weights_[row] + 2 * rows_.rows()[row].weight;
  }
  return bound;
}

LinearBound Relaxation::bound() { return bound_at(probabilities_, multipliers_); }

LinearBound Relaxation::bound_by(std::size_t scenario) {
  std::vector<double> probabilities(changes_.size());
  probabilities[scenario] = 1;
  std::vector<double> multipliers(multipliers_.size());
  for (const Rows::Row& row : rows_.rows()) multipliers[row.first_cut] = 1;
  return bound_at(probabilities, multipliers);
}

std::vector<double> Relaxation::losses() {
  add_up(node_.amounts);
  double unattacked = problem_.hopeless_weight();
  for (std::size_t row = 0; row < exposures_.size(); ++row) {
    const Rows::Row& own = rows_.rows()[row];
    exposures_[row] = 0;
    for (Index cut = own.first_cut; cut < own.first_cut + own.cut_count; ++cut)
      exposures_[row] = std::max(exposures_[row], 1 - shares_of(cut));
    unattacked += own.weight * exposures_[row];
  }
  std::vector<double> losses(changes_.size());
  for (std::size_t i = 0; i < losses.size(); ++i) losses[i] = unattacked + added_by(i);
  return losses;
}

}  // namespace maxexposure::solver::robust

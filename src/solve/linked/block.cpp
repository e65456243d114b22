#include "solve/linked/block.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

namespace maxexposure::solver {
namespace {

using SumsOfSets = std::array<std::int64_t, std::size_t{1} << Block::kMostSuppliers>;

/// Writes the sum for each set of the first `count` values.
void sum_each_set(const Block::ByPlace<std::int64_t>& values, std::size_t count, SumsOfSets& sums) {
  sums[0] = 0;
  for (std::size_t place = 0, sets = 1; place < count; ++place, sets *= 2) {
    for (std::size_t set = 0; set < sets; ++set) sums[sets + set] = sums[set] + values[place];
  }
}

}  // namespace

Block::Block(std::span<const LinkedGroups::Pin> pins) : size_(pins.size()), table_(std::size_t{1} << size_) {
  std::ranges::transform(pins, suppliers_.begin(), &LinkedGroups::Pin::supplier);
}

Units Block::weight_around(std::span<const LinkedGroups::Pin> pins) const {
  Units least = weight_;
  std::size_t place = 0;
  for (const LinkedGroups::Pin& pin : pins) {
    while (place < size_ && suppliers_[place] < pin.supplier) ++place;
    if (place == size_ || suppliers_[place] != pin.supplier) return -1;
    least = std::min(least, weights_[place]);
  }
  return least;
}

void Block::add(const LinkedGroups& linked, const LinkedGroups::Group& group) {
  const Units weight = linked.coarse(group.weight);
  ByPlace<std::int64_t> supplies = {};
  std::size_t place = 0;
  for (const LinkedGroups::Pin& pin : linked.pins_of(group)) {
    while (suppliers_[place] != pin.supplier) ++place;
    supplies[place] = pin.supply;
    shares_[place] += std::min(pin.share, weight);
    weights_[place] += weight;
  }
  weight_ += weight;
  SumsOfSets lost;
  sum_each_set(supplies, size_, lost);
  // The sign's bits make a mask, so that the loop has no branch.
  const std::int64_t spared = group.threshold - 1;
  const std::span table(table_);
  for (std::size_t set = 0; set < table.size(); ++set) table[set] += weight & ((spared - lost[set]) >> 63U);
}

void Block::close(std::size_t most_lost) {
  for (Set set = 0; most_lost < size_ && set < table_.size(); ++set) {
    if (std::cmp_greater(std::popcount(set), most_lost)) table_[set] = 0;
  }
  find_best_set();
}

void Block::find_best_set() {
  SumsOfSets shares;
  sum_each_set(shares_, size_, shares);
  // Each set goes below its lead, so that one maximum finds both. Those have 8 and 54 bits.
  constexpr Units kSets = Units{1} << kMostSuppliers;
  Units most = 0;
  for (Set set = 0; set < table_.size(); ++set)
    most = std::max(most, (table_[set] - shares[set]) * kSets + (kSets - 1 - set));
  flat_share_ = most / kSets;
  best_set_ = static_cast<Set>(kSets - 1 - most % kSets);
}

Units Block::lead_of(Set set) const {
  Units lead = table_[set];
  for (; set != 0; set &= set - 1) lead -= shares_[std::countr_zero(set)];
  return lead;
}

/// With nested sets, which lose each supplier as often as its price says.
void Block::mix_as(const ByPlace<double>& prices) {
  losses_ = prices;
  for (double level = 1; level > 0;) {
    Set set = 0;
    double next = 0;
    for (std::size_t place = 0; place < size_; ++place) {
      if (prices[place] >= level) {
        set |= 1U << place;
      } else {
        next = std::max(next, prices[place]);
      }
    }
    parts_[part_count_++] = {.set = set, .amount = level - next};
    level = next;
  }
}

bool Block::shift_mixture(const ByPlace<double>& stiffness) {
  constexpr Units kLeastPartOfWeight = 300;
  std::size_t worst = 0;
  std::size_t best = part_count_;
  Units gain = 0;
  for (std::size_t part = 0; part < part_count_; ++part) {
    const Units lag = flat_share_ - lead_of(parts_[part].set);
    worst = lag > gain ? part : worst;
    gain = std::max(gain, lag);
    best = parts_[part].set == best_set_ ? part : best;
  }
  if (gain <= weight_ / kLeastPartOfWeight) return false;

  const Set differing = best_set_ ^ parts_[worst].set;
  double curvature = 0;
  for (Set left = differing; left != 0; left &= left - 1) curvature += stiffness[std::countr_zero(left)];
  const double step = static_cast<double>(gain) / curvature;
  const bool takes_all = step >= parts_[worst].amount || best == kMostParts;
  const double amount = takes_all ? parts_[worst].amount : step;
  for (Set left = differing; left != 0; left &= left - 1) {
    const int place = std::countr_zero(left);
    losses_[place] += (best_set_ >> place & 1U) != 0 ? amount : -amount;
  }

  const bool is_new = best == part_count_;
  if (!is_new) parts_[best].amount += amount;
  parts_[worst].amount -= amount;
  if (takes_all) parts_[worst] = parts_[--part_count_];
  if (is_new) parts_[part_count_++] = {.set = best_set_, .amount = amount};
  return true;
}

Work Block::move(const ByPlace<double>& prices, const ByPlace<double>& slopes) {
  constexpr int kMostShifts = 10;
  constexpr double kSoftness = 0.5;  // A light block moves no share by more than about its weight over this.
  if (part_count_ == 0) mix_as(prices);
  const ByPlace<Units> first = shares_;
  const auto weight = static_cast<double>(weight_);
  ByPlace<double> stiffness = {};
  for (std::size_t place = 0; place < size_; ++place)
    stiffness[place] = weight / (slopes[place] * weight + kSoftness);

  Work work = 0;
  for (int shifts = 0; shifts == 0 || (shifts <= kMostShifts && shift_mixture(stiffness)); ++shifts) {
    bool has_moved = false;
    for (std::size_t place = 0; place < size_; ++place) {
      const auto change = static_cast<Units>(stiffness[place] * (losses_[place] - prices[place]));
      const Units share = std::clamp<Units>(first[place] + change, 0, weights_[place]);
      has_moved |= std::exchange(shares_[place], share) != share;
    }
    if (has_moved) find_best_set();
    work += 4 * size_ + (has_moved ? table_.size() / 2 : 0);
  }
  return work;
}

void Block::give(LinkedGroups& linked, const LinkedGroups::Group& group) const {
  const auto weight = static_cast<double>(linked.coarse(group.weight));
  std::size_t place = 0;
  for (LinkedGroups::Pin& pin : linked.pins_of(group)) {
    while (suppliers_[place] != pin.supplier) ++place;
    pin.share = static_cast<Units>(static_cast<double>(shares_[place]) * weight /
                                   static_cast<double>(weights_[place]));
  }
}

}  // namespace maxexposure::solver

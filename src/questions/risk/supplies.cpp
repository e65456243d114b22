// For some ranges, a list gives each supply that they may be left with, and its chance.
//
// - Ranges that share no cause are independent, so their lists are convolved.
// - Else one shared cause either fails, and takes its ranges, or holds. The two lists are mixed by its odds.
//   In both cases the rest often falls apart, so a hierarchy of causes costs little.
//
// A supply that meets the need is dropped, and those that all other ranges together could not lift to it
// count as 0. So a list is never longer than the need, and n independent ranges cost n times that at most.
// With huge supplies a list may double with each range. The group is therefore counted in two halves, which
// meet in one pass (Horowitz and Sahni, 1974).
#include "questions/risk/supplies.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <iterator>
#include <utility>

namespace maxexposure::solver {
namespace {

struct SupplyChance {
  std::uint64_t supply;
  double chance;
};

/// What some ranges are left with.
struct SupplyLeft {
  std::vector<SupplyChance> list = {{.supply = 0, .chance = 1}};  // Ascending.
  std::uint64_t most = 0;                                         // If none of them fails.
};

std::uint64_t bit_of(std::size_t cause) { return std::uint64_t{1} << cause; }

/// A cause that takes only one of the suppliers becomes a part of its odds.
void fold_unshared(std::vector<Supplier>& suppliers, std::span<const double> cause_odds) {
  std::uint64_t seen = 0;
  std::uint64_t shared = 0;
  for (const Supplier& each : suppliers) {
    shared |= seen & each.causes;
    seen |= each.causes;
  }
  for (Supplier& each : suppliers) {
    for (std::uint64_t own = each.causes & ~shared; own != 0; own &= own - 1)
      each.odds = chance_of_either(each.odds, cause_odds[std::countr_zero(own)]);
    each.causes &= shared;
  }
}

/// The causes that shared ranges tie to these.
std::uint64_t tied_causes(std::span<const Supplier> suppliers, std::uint64_t causes) {
  for (std::uint64_t before = 0; before != causes;) {
    before = causes;
    for (const Supplier& each : suppliers) causes |= (each.causes & causes) != 0 ? each.causes : 0;
  }
  return causes;
}

std::size_t most_shared_cause(std::span<const Supplier> suppliers) {
  std::array<Index, Tangle::kMostCauses> counts{};
  for (const Supplier& each : suppliers) {
    for (std::uint64_t left = each.causes; left != 0; left &= left - 1) ++counts.at(std::countr_zero(left));
  }
  return static_cast<std::size_t>(std::ranges::max_element(counts) - counts.begin());
}

class Shortfall {
 public:
  Shortfall(std::span<const Tangle> tangles, Supply need, Work allowed, WorkCounter& counter)
      : tangles_(tangles), need_(need), allowed_(allowed), counter_(counter) {
    for (const Tangle& tangle : tangles) {
      for (const Supplier& each : tangle.suppliers) total_ += each.supply;
    }
  }

  std::optional<double> chance() {
    SupplyLeft small;
    SupplyLeft large;
    for (const Tangle& tangle : tangles_) {
      small = sum_of(small, left_in(tangle.suppliers, tangle.cause_odds));
      if (small.list.size() > large.list.size()) std::swap(small, large);
    }
    if (is_spent()) return std::nullopt;

    double chance = 0;
    double small_enough = 0;
    auto next = small.list.begin();
    for (std::size_t i = large.list.size(); i-- > 0;) {
      for (; next != small.list.end() && next->supply + large.list[i].supply < need_; ++next)
        small_enough += next->chance;
      chance += small_enough * large.list[i].chance;
    }
    return chance < kLeastChance ? 0 : std::min(chance, 1.0);
  }

 private:
  static constexpr Work kWorkPerList = 10;

  /// From then on the lists mean nothing, and each step returns at once.
  [[nodiscard]] bool is_spent() const { return work_ > allowed_; }

  void spend(Work work) {
    work_ += work;
    counter_.tick(work);
  }

  /// Adds the list of `from` to that of `to`, with more supply in each entry and a share of its chance.
  void blend(SupplyLeft& to, const SupplyLeft& from, std::uint64_t more, double share) {
    const std::uint64_t others = total_ - to.most;
    merged_.clear();
    const auto add = [&](std::uint64_t supply, double chance) {
      if (!merged_.empty() && merged_.back().supply == supply) {
        merged_.back().chance += chance;
      } else if (chance >= kLeastChance) {
        merged_.push_back({.supply = supply, .chance = chance});
      }
    };
    auto old = to.list.begin();
    for (const SupplyChance& each : from.list) {
      const std::uint64_t sum = each.supply + more;
      if (sum >= need_) break;
      const std::uint64_t supply = sum + others < need_ ? 0 : sum;
      for (; old != to.list.end() && old->supply <= supply; ++old) add(old->supply, old->chance);
      add(supply, each.chance * share);
    }
    merged_.insert(merged_.end(), old, to.list.end());
    spend(kWorkPerList + from.list.size() + to.list.size());
    to.list.swap(merged_);
  }

  SupplyLeft sum_of(const SupplyLeft& a, const SupplyLeft& b) {
    const bool is_a_shorter = a.list.size() < b.list.size();
    SupplyLeft sum{.list = {}, .most = a.most + b.most};
    for (const auto [supply, chance] : (is_a_shorter ? a : b).list) {
      if (!is_spent()) blend(sum, is_a_shorter ? b : a, supply, chance);
    }
    return sum;
  }

  /// Its depth is the number of shared causes at most.
  SupplyLeft left_in(std::vector<Supplier> suppliers, std::span<const double> cause_odds) {
    fold_unshared(suppliers, cause_odds);
    SupplyLeft left;
    while (!suppliers.empty() && !is_spent()) {
      const Supplier last = suppliers.back();
      if (last.causes == 0) {
        suppliers.pop_back();
        left = sum_of(left, left_of(last));
        continue;
      }
      spend(kWorkPerList * suppliers.size());
      const std::uint64_t tied = tied_causes(suppliers, last.causes);
      const auto is_tied = [&](const Supplier& each) { return (each.causes & tied) != 0; };
      std::vector<Supplier> part;
      std::ranges::copy_if(suppliers, std::back_inserter(part), is_tied);
      std::erase_if(suppliers, is_tied);
      left = sum_of(left, left_by_cases(std::move(part), cause_odds));
    }
    return left;
  }

  [[nodiscard]] SupplyLeft left_of(const Supplier& supplier) const {
    SupplyLeft left{.list = {{.supply = 0, .chance = supplier.odds}}, .most = supplier.supply};
    if (supplier.supply < need_)
      left.list.push_back({.supply = supplier.supply, .chance = 1 - supplier.odds});
    return left;
  }

  /// With one cause failed, and with it holding.
  SupplyLeft left_by_cases(std::vector<Supplier> suppliers, std::span<const double> cause_odds) {
    const std::size_t cause = most_shared_cause(suppliers);
    std::vector<Supplier> untouched;
    SupplyLeft mixed{.list = {}, .most = 0};
    for (Supplier& each : suppliers) {
      if ((each.causes & bit_of(cause)) == 0) untouched.push_back(each);
      each.causes &= ~bit_of(cause);
      mixed.most += each.supply;
    }
    blend(mixed, left_in(std::move(untouched), cause_odds), 0, cause_odds[cause]);
    blend(mixed, left_in(std::move(suppliers), cause_odds), 0, 1 - cause_odds[cause]);
    return mixed;
  }

  std::span<const Tangle> tangles_;
  std::uint64_t need_;
  Work allowed_;
  WorkCounter& counter_;
  std::uint64_t total_ = 0;  // The supply of the whole group.
  Work work_ = 0;
  std::vector<SupplyChance> merged_;
};

}  // namespace

std::optional<double> chance_of_shortfall(std::span<const Tangle> tangles, Supply need, Work allowed,
                                          WorkCounter& counter) {
  return Shortfall(tangles, need, allowed, counter).chance();
}

}  // namespace maxexposure::solver

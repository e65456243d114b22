#include "model/worth.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <memory>
#include <numeric>
#include <utility>

#include "model/dependency_graph.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

/// Each range of an exposed group is worth that group.
std::vector<double> plain_worth_of(const Coverage& coverage, std::span<const Index> removed,
                                   std::span<const Index> newly) {
  const std::vector<char> is_removed = flags_of(coverage, removed);
  // NOLINTNEXTLINE(*-c-arrays): only those of the removed ranges are set, as there may be a million others.
  const auto positions = std::make_unique_for_overwrite<Index[]>(coverage.range_count());
  for (Index i = 0; i < removed.size(); ++i) positions[removed[i]] = i;
  std::vector<Sum> sums(removed.size());
  for (const Index group : newly) {
    const double weight = coverage.weight_of(group);
    for (const Index range : coverage.ranges_of(group)) {
      if (is_removed[range] != 0) sums[positions[range]].add(weight);
    }
  }
  std::vector<double> worth(removed.size());
  std::ranges::transform(sums, worth.begin(), &Sum::value);
  return worth;
}

/// A loss from which removals are put back.
class Repairs {
 public:
  Repairs() = default;
  Repairs(const Repairs&) = delete;
  Repairs& operator=(const Repairs&) = delete;
  virtual ~Repairs() = default;

  [[nodiscard]] virtual double worth_of(Index removal) = 0;
  /// For a removal that is worth nothing.
  virtual void put_back(Index removal) = 0;
};

/// Counts the removals that keep each range down, so a step costs only what that removal touches.
class CountedRepairs final : public Repairs {
 public:
  CountedRepairs(const Network& network, const Loss& loss, std::span<const Index> newly)
      : network_(network),
        graph_(network.coverage(), loss.protected_ranges),
        walk_(graph_),
        newly_(newly),
        reasons_(network.coverage().range_count()),
        lacks_(newly.size()) {
    for (const Index range : network.with_consequences(loss.absent, loss.protected_ranges)) ++reasons_[range];
    for (const Index removal : loss.removed) {
      for (const Index range : walk_.with_dependants(removal)) ++reasons_[range];
    }
    const Coverage& coverage = network.coverage();
    const auto is_gone = [&](Index range) { return reasons_[range] > 0; };
    starts_.resize(coverage.range_count() + 1);
    for (const Index group : newly) {
      for (const Index range : coverage.ranges_of(group)) starts_[range] += is_gone(range) ? 1 : 0;
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    groups_.resize(starts_.back());
    for (Index i = 0; i < newly.size(); ++i) {
      lacks_[i] =
          static_cast<std::int64_t>(coverage.need_of(newly[i]) - network.supply_left(newly[i], is_gone));
      for (const Index range : coverage.ranges_of(newly[i])) {
        if (is_gone(range)) groups_[--starts_[range]] = i;
      }
    }
  }

  double worth_of(Index removal) override {
    const std::span ranges = walk_.with_dependants(removal);
    Sum worth;
    for_each_regained(ranges, [&](Index i, Supply supply) {
      if (lacks_[i] > 0 && std::cmp_less_equal(lacks_[i], supply))
        worth.add(network_.coverage().weight_of(newly_[i]));
      lacks_[i] -= supply;
    });
    for_each_regained(ranges, [&](Index i, Supply supply) { lacks_[i] += supply; });
    return worth.value();
  }

  void put_back(Index removal) override {
    const std::span ranges = walk_.with_dependants(removal);
    for_each_regained(ranges, [&](Index i, Supply supply) { lacks_[i] -= supply; });
    for (const Index range : ranges) --reasons_[range];
  }

 private:
  /// Visits each pair of a newly exposed group and one of these ranges that has no other reason to be gone.
  template <class Visit>
  void for_each_regained(std::span<const Index> ranges, const Visit& visit) const {
    for (const Index range : ranges) {
      if (reasons_[range] != 1) continue;
      for (std::size_t at = starts_[range]; at < starts_[range + 1]; ++at)
        visit(groups_[at], network_.coverage().supply_of(range));
    }
  }

  Network network_;
  DependencyGraph graph_;
  DependencyWalk walk_;
  std::span<const Index> newly_;
  std::vector<Index> reasons_;       // For each range.
  std::vector<std::int64_t> lacks_;  // For each of `newly_`, the supply that it is short of.
  std::vector<std::size_t> starts_;  // Of each gone range's entries below.
  std::vector<Index> groups_;        // Positions in `newly_`.
};

/// With fragile roads, each step is a search.
class SearchedRepairs final : public Repairs {
 public:
  SearchedRepairs(const Network& network, const Loss& loss, std::span<const Index> newly)
      : network_(network), loss_(loss), newly_(newly), removed_(loss.removed.begin(), loss.removed.end()) {}

  double worth_of(Index removal) override {
    if (newly_.empty()) return 0;
    std::vector<Index> rest = removed_;
    std::erase(rest, removal);
    const Exposure left = exposure_of(
        network_, {.removed = rest, .absent = loss_.absent, .protected_ranges = loss_.protected_ranges});
    std::vector<Index> regained;
    std::ranges::set_difference(newly_, left.newly, std::back_inserter(regained));
    Sum worth;
    for (const Index group : regained) worth.add(network_.coverage().weight_of(group));
    return worth.value();
  }

  void put_back(Index removal) override { std::erase(removed_, removal); }

 private:
  Network network_;
  const Loss& loss_;
  std::span<const Index> newly_;
  std::vector<Index> removed_;
};

std::unique_ptr<Repairs> repairs_of(const Network& network, const Loss& loss, std::span<const Index> newly) {
  if (network.fragile_roads() != nullptr) return std::make_unique<SearchedRepairs>(network, loss, newly);
  return std::make_unique<CountedRepairs>(network, loss, newly);
}

}  // namespace

std::vector<double> worth_of(const Network& network, const Loss& loss, std::span<const Index> newly,
                             const Attend& attend) {
  if (network.is_plain()) return plain_worth_of(network.coverage(), loss.removed, newly);
  std::vector<double> worth;
  if (loss.removed.empty()) return worth;
  const std::unique_ptr<Repairs> repairs = repairs_of(network, loss, newly);
  for (const Index removal : loss.removed) {
    if (attend) attend();
    worth.push_back(repairs->worth_of(removal));
  }
  return worth;
}

std::vector<Index> needed_of(const Network& network, const Loss& loss, std::span<const double> worth,
                             const Attend& attend) {
  const std::vector<Index> newly =
      network.is_plain() ? std::vector<Index>() : exposure_of(network, loss).newly;
  const std::unique_ptr<Repairs> repairs = network.is_plain() ? nullptr : repairs_of(network, loss, newly);
  std::vector<Index> needed;
  // What is worth something stays so as others are put back. Of two that tie, the earlier is left.
  for (std::size_t i = loss.removed.size(); i-- > 0;) {
    const Index removal = loss.removed[i];
    if (attend && repairs) attend();
    if (worth[i] > 0 || (repairs && repairs->worth_of(removal) > 0)) {
      needed.push_back(removal);
    } else if (repairs) {
      repairs->put_back(removal);
    }
  }
  std::ranges::reverse(needed);
  return needed;
}

}  // namespace maxexposure

#include "questions/fortify/regions/region.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "support/simd.hpp"

namespace maxexposure::solver {
namespace {

MAXEXPOSURE_SIMD void add_to(double* __restrict sums, const double* __restrict terms, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) sums[i] += terms[i];
}

MAXEXPOSURE_SIMD void greater_of(double* __restrict out, const double* a, const double* b,
                                 std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) out[i] = a[i] > b[i] ? a[i] : b[i];
}

class OptionSearch {
 public:
  OptionSearch(const Region& region, std::size_t k, int budget, double cutoff, WorkCounter& counter)
      : region_(region), k_(k), budget_(budget), cutoff_(cutoff), counter_(counter) {
    std::size_t total = 0;
    for (std::size_t left = region.members.size(); left-- > 0;) {
      total += region.members[left].size;
      tables_.emplace_back((std::min(total, k) + 1) << left);
    }
    std::ranges::reverse(tables_);
    curve_.resize(std::min(total, k) + 1);
  }

  std::vector<RegionOption> run() {
    const std::size_t count = region_.members.size();
    std::vector<double> weights(std::size_t{1} << count);
    for (const Region::Group& group : region_.groups) weights[group.members] += group.weight;
    for (std::size_t half = 1; half < weights.size(); half *= 2) {
      counter_.tick(weights.size() / 2);
      for (std::size_t start = 0; start < weights.size(); start += 2 * half) {
        if (half >= kLeastRun) add_to(&weights[start + half], &weights[start], half);
        for (std::size_t i = start; half < kLeastRun && i < start + half; ++i)
          weights[i + half] += weights[i];
      }
    }
    decide(count, {.cells = weights.data(), .stride = 0, .last_row = 0}, 0, 0);
    std::ranges::stable_sort(options_, {}, &RegionOption::cost);
    return std::move(options_);
  }

 private:
  static constexpr std::size_t kLeastRun =
      16;  // Under this, a call for a vector loop costs more than it saves.

  /// Row j is for at most j removals among the decided members, and has a cell for each subset of the others.
  struct Table {
    const double* cells;
    std::size_t stride;
    std::size_t last_row;

    [[nodiscard]] const double* row(std::size_t j) const { return cells + std::min(j, last_row) * stride; }
  };

  void decide(std::size_t left, Table table, int cost, Members chosen) {
    // The first cell of each row is the loss if all the others were chosen for nothing.
    if (*table.row(k_) >= cutoff_) return;
    for (std::size_t j = 0; j < curve_.size(); ++j) curve_[j] = *table.row(j);
    if (is_matched(cost)) return;
    if (left == 0) return keep(cost, chosen);

    const Region::Member member = region_.members[--left];
    const std::size_t half = std::size_t{1} << left;
    double* const cells = tables_[left].data();
    const Table open{.cells = cells, .stride = half, .last_row = std::min(k_, table.last_row + member.size)};
    for (std::size_t j = 0; j <= open.last_row; ++j) {
      const double* const kept = table.row(j);
      const double* const removed = j < member.size ? kept : table.row(j - member.size) + half;
      if (half >= kLeastRun) greater_of(cells + j * half, kept, removed, half);
      for (std::size_t i = 0; half < kLeastRun && i < half; ++i)
        cells[j * half + i] = std::max(kept[i], removed[i]);
    }
    counter_.tick((open.last_row + 1) * (2 + half / 4));
    decide(left, open, cost, chosen);
    if (member.cost <= budget_ - cost) decide(left, table, cost + member.cost, chosen | Members{1} << left);
  }

  static bool is_under(std::span<const double> a, std::span<const double> b) {
    std::size_t j = a.size();
    while (j > 0 && a[j - 1] <= b[j - 1]) --j;
    return j == 0;
  }

  bool is_matched(int cost) {
    const auto found = std::ranges::find_if(options_, [&](const RegionOption& option) {
      return option.cost <= cost && is_under(option.curve, curve_);
    });
    counter_.tick(curve_.size() + 2 * static_cast<Work>(found - options_.begin()));
    if (found == options_.end()) return false;
    if (found != options_.begin()) std::swap(*found, options_[(found - options_.begin()) / 4]);
    return true;
  }

  void keep(int cost, Members chosen) {
    counter_.tick(2 * options_.size());
    std::erase_if(options_, [&](const RegionOption& option) {
      return cost <= option.cost && is_under(curve_, option.curve);
    });
    options_.push_back({.cost = cost, .chosen = chosen, .curve = curve_});
  }

  const Region& region_;
  std::size_t k_;
  int budget_;
  double cutoff_;
  WorkCounter& counter_;
  std::vector<std::vector<double>> tables_;  // By the number of members that are left.
  std::vector<double> curve_;
  std::vector<RegionOption> options_;
};

}  // namespace

std::vector<RegionOption> options_of(const Region& region, std::size_t k, int budget, double cutoff,
                                     WorkCounter& counter) {
  return OptionSearch(region, k, budget, cutoff, counter).run();
}

}  // namespace maxexposure::solver

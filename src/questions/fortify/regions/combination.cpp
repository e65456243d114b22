#include "questions/fortify/regions/combination.hpp"

#include <algorithm>
#include <utility>

namespace maxexposure::solver {
namespace {

using Losses = std::span<const double>;

/// The best share-out of j removals between the two. The second has j + 1 values or more.
double shared(Losses first, Losses second, std::size_t j) {
  double most = 0;
  for (std::size_t a = 0; a <= j && a < first.size(); ++a) most = std::max(most, first[a] + second[j - a]);
  return most;
}

class Combiner {
 public:
  Combiner(std::span<const std::vector<RegionOption>* const> regions, const CombinationLimits& limits,
           WorkCounter& counter)
      : regions_(regions),
        limits_(limits),
        width_(limits.k + 1),
        counter_(counter),
        lower_bounds_((regions.size() + 1) * (limits.budget + 1) * width_),
        levels_(regions.size() + 1, {.before = std::vector<double>(width_)}),
        path_(regions.size()) {}

  Combination run() {
    for (std::size_t region = regions_.size(); region-- > 0;) fill_bounds(region);
    until_ = counter_.work() + limits_.work;
    best_.loss = limits_.cutoff;
    for (int budget = 0; budget <= limits_.budget; ++budget)
      best_.lower_bounds.push_back(bounds_of(0, budget).back());
    if (best_.lower_bounds.back() < best_.loss && search(0, limits_.budget))
      best_.lower_bounds.back() = best_.loss;
    return std::move(best_);
  }

 private:
  struct Level {
    std::vector<double> before;  // The curve of the regions before this one.
    std::vector<double> others = {};
    std::vector<std::pair<double, const RegionOption*>> branches = {};
  };

  std::span<double> bounds_of(std::size_t region, int budget) {
    return std::span(lower_bounds_).subspan((region * (limits_.budget + 1) + budget) * width_, width_);
  }

  void fill_bounds(std::size_t region) {
    for (int budget = 0; budget <= limits_.budget; ++budget) {
      const std::span own = bounds_of(region, budget);
      std::ranges::fill(own, limits_.cutoff);
      for (const RegionOption& option : *regions_[region]) {
        if (option.cost > budget) break;
        const Losses rest = bounds_of(region + 1, budget - option.cost);
        counter_.tick(width_ * option.curve.size() / 2 + 1);
        if (shared(option.curve, rest, limits_.k) >= limits_.cutoff) continue;
        for (std::size_t j = 0; j < width_; ++j) own[j] = std::min(own[j], shared(option.curve, rest, j));
      }
    }
  }

  void list_branches(std::size_t region, int budget) {
    Level& level = levels_[region];
    level.branches.clear();
    int cost = -1;
    for (const RegionOption& option : *regions_[region]) {
      if (option.cost > budget) break;
      if (std::exchange(cost, option.cost) != option.cost) {
        level.others.clear();
        for (std::size_t own = 0; own < option.curve.size(); ++own)
          level.others.push_back(shared(level.before, bounds_of(region + 1, budget - cost), limits_.k - own));
        counter_.tick(width_ * option.curve.size() / 2);
        if (level.others[0] >= best_.loss) break;  // A dearer option leaves the others less still.
      }
      double bound = 0;
      for (std::size_t own = 0; own < option.curve.size(); ++own)
        bound = std::max(bound, option.curve[own] + level.others[own]);
      counter_.tick(option.curve.size());
      if (bound < best_.loss) level.branches.emplace_back(bound, &option);
    }
    std::ranges::sort(level.branches);
  }

  /// Returns whether it has searched all.
  bool search(std::size_t region, int budget) {
    if (region == regions_.size()) {
      if (levels_[region].before.back() >= best_.loss) return true;
      best_.loss = levels_[region].before.back();
      best_.chosen = path_;
      return best_.loss > limits_.enough;
    }
    best_.has_given_up = counter_.work() > until_;
    if (best_.has_given_up) return false;
    list_branches(region, budget);
    for (const auto& [bound, option] : levels_[region].branches) {
      if (bound >= best_.loss) break;
      for (std::size_t j = 0; j < width_; ++j)
        levels_[region + 1].before[j] = shared(option->curve, levels_[region].before, j);
      counter_.tick(width_ * option->curve.size() / 2 + 10);
      path_[region] = option->chosen;
      if (!search(region + 1, budget - option->cost)) return false;
    }
    return true;
  }

  std::span<const std::vector<RegionOption>* const> regions_;
  CombinationLimits limits_;
  std::size_t width_;
  WorkCounter& counter_;
  Work until_ = 0;
  std::vector<double> lower_bounds_;
  std::vector<Level> levels_;
  std::vector<Members> path_;
  Combination best_;
};

}  // namespace

Combination combine(std::span<const std::vector<RegionOption>* const> regions,
                    const CombinationLimits& limits, WorkCounter& counter) {
  return Combiner(regions, limits, counter).run();
}

}  // namespace maxexposure::solver

// Simulated annealing over swaps. A move removes one more cause, and puts back as many as the budget asks.
// The new cause often shares a group with one that is removed, as losses do more harm side by side. Each run
// cools over more moves than the last, and starts from the best set.
#include "solve/linked/linked_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "solve/heuristics/tightening_refiner.hpp"
#include "solve/linked/linked_removal.hpp"
#include "support/random.hpp"

namespace maxexposure::solver {
namespace {

class LinkedAnnealing {
 public:
  LinkedAnnealing(const Subproblem& root, Incumbent& incumbent, WorkCounter& counter, std::uint64_t seed)
      : root_(root),
        incumbent_(incumbent),
        counter_(counter),
        removal_(root, counter),
        random_(seed),
        room_(root.costs == nullptr ? static_cast<Cost>(root.budget) : root.costs->room_after(root.removed)),
        worths_(root.range_count()) {}

  /// The root has a cause.
  void step() {
    if (moves_left_ == 0) reheat();
    --moves_left_;
    counter_.tick(8);
    const Index added = propose();
    if (removal_.has(added)) return;
    const Units before = removal_.value();
    flipped_.clear();
    flip_and_note(added);
    while (room_ < 0) put_back_one_but(added);
    worths_[added] = 0;

    const double heat = hottest_ * static_cast<double>(moves_left_) / static_cast<double>(run_length_);
    // The odds of a worse set fall about exponentially. A logarithm could differ between systems.
    const double luck = 4 / std::sqrt(std::sqrt(1 - random_.fraction())) - 4;
    if (static_cast<double>(before - removal_.value()) > heat * luck) {
      for (const Index cause : flipped_) flip(cause);
    }
    offer();
  }

 private:
  [[nodiscard]] Cost cost_of(Index cause) const {
    return root_.costs == nullptr ? 1 : root_.costs->of(root_.origin[cause]);
  }

  template <class Item>
  Item any_of(std::span<const Item> items) {
    return items[random_.below(items.size())];
  }

  void flip(Index cause) {
    room_ += removal_.has(cause) ? cost_of(cause) : -cost_of(cause);
    removal_.flip(cause);
  }

  void flip_and_note(Index cause) {
    flip(cause);
    flipped_.push_back(cause);
  }

  /// Of a few that are drawn, the one that was worth least when it was last tried.
  void put_back_one_but(Index added) {
    constexpr int kDraws = 4;
    Index least = added;
    for (int draws = 0; draws < kDraws || least == added; ++draws) {
      const Index cause = any_of(removal_.causes());
      if (cause != added && (least == added || worths_[cause] < worths_[least])) least = cause;
    }
    const Units before = removal_.value();
    flip_and_note(least);
    worths_[least] = static_cast<double>(before - removal_.value()) / static_cast<double>(cost_of(least) + 1);
  }

  void offer() {
    incumbent_.offer(removal_.value(), [&] { return root_.removed_with(removal_.causes()); });
  }

  Index propose() {
    const auto anywhere = static_cast<Index>(random_.below(root_.range_count()));
    if (removal_.causes().empty() || random_.below(2) == 0) return anywhere;
    const std::span suppliers = removal_.suppliers_of(any_of(removal_.causes()));
    if (suppliers.empty()) return anywhere;
    const std::span holdings = removal_.holdings_of(any_of(suppliers));
    if (holdings.empty()) return anywhere;
    const LinkedGroups& linked = root_.linked;
    return any_of(linked.causes_of(any_of(linked.pins_of(linked.groups[any_of(holdings).group])).supplier));
  }

  void reheat() {
    constexpr std::size_t kFirstMovesPerCause = 20;
    constexpr double kHeat = 0.06;  // As a part of what one cause of the set is worth.
    while (!removal_.causes().empty()) flip(removal_.causes().back());
    for (const Index range : incumbent_.removed()) {
      const auto found = std::ranges::lower_bound(root_.origin, range);
      if (found == root_.origin.end() || *found != range) continue;
      const auto cause = static_cast<Index>(found - root_.origin.begin());
      if (cost_of(cause) <= room_) flip(cause);
    }
    const std::size_t size = std::max<std::size_t>(1, removal_.causes().size());
    hottest_ = kHeat * static_cast<double>(removal_.value() - root_.gained) / static_cast<double>(size);
    run_length_ = std::max(run_length_ + run_length_ / 2, kFirstMovesPerCause * size);
    moves_left_ = run_length_;
  }

  const Subproblem& root_;
  Incumbent& incumbent_;
  WorkCounter& counter_;
  LinkedRemoval removal_;
  Random random_;
  Cost room_;
  std::vector<double> worths_;  // For each cause, by its cost.
  std::vector<Index> flipped_;
  double hottest_ = 0;
  std::size_t run_length_ = 0;
  std::size_t moves_left_ = 0;
};

class LinkedRefiner final : public TighteningRefiner {
 public:
  LinkedRefiner(const Subproblem& root, const Incumbent& incumbent, WorkCounter& counter,
                const Tuning& tuning, std::uint64_t seed)
      : TighteningRefiner(root, incumbent, counter, tuning),
        worker_(counter.clock()),
        best_(incumbent),
        annealing_(root, best_, worker_.counter, seed) {}

 private:
  void plan_workers(Round& round, Work work, const Incumbent& incumbent) override {
    best_ = incumbent;
    round.add(worker_, work + 1, [this] {
      while (worker_.has_time() && !best_.is_settled()) annealing_.step();
    });
  }

  void gather_sets(Incumbent& incumbent) override { incumbent.take_from(best_); }

  Worker worker_;
  Incumbent best_;
  LinkedAnnealing annealing_;
};

}  // namespace

void search_linked(const Subproblem& root, Incumbent& incumbent, WorkCounter& counter, std::uint64_t seed,
                   Work work) {
  if (root.range_count() == 0) return;
  const Work until = counter.work() + work;
  LinkedAnnealing annealing(root, incumbent, counter, seed);
  while (counter.work() < until && !incumbent.is_settled()) annealing.step();
}

std::unique_ptr<Refiner> linked_refiner(const Subproblem& root, const Incumbent& incumbent,
                                        WorkCounter& counter, const Tuning& tuning, std::uint64_t seed) {
  return std::make_unique<LinkedRefiner>(root, incumbent, counter, tuning, seed);
}

}  // namespace maxexposure::solver

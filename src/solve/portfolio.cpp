#include "solve/portfolio.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "solve/bounds/choice.hpp"
#include "solve/bounds/semidefinite_bound.hpp"
#include "solve/components.hpp"
#include "solve/core/round.hpp"
#include "solve/core/tree.hpp"
#include "solve/dolls/dolls.hpp"
#include "solve/heuristics/refiner.hpp"
#include "solve/linked/linked_search.hpp"
#include "solve/partition.hpp"
#include "solve/tolls/tolls.hpp"

namespace maxexposure::solver {
namespace {

// Work is shared out in these parts.
constexpr Work kParts = 16;

/// All the methods, on one root.
class Portfolio {
 public:
  Portfolio(const Subproblem& root, Incumbent& incumbent, WorkCounter& counter, const Setting& setting)
      : root_(root),
        incumbent_(incumbent),
        counter_(counter),
        setting_(setting),
        tuning_(setting.tuning),
        pace_(root, tuning_),
        tree_(std::make_unique<Tree>(root, lagrangian_bound(root, tuning_), incumbent, counter.clock(),
                                     tuning_)),
        start_(counter.work()),
        first_gap_(incumbent.bound() - incumbent.value()),
        marked_gap_(first_gap_) {}

  /// Returns a smaller root, or nothing once the incumbent is settled.
  std::optional<Subproblem> run() {
    const Units debug_value = root_.value_of(tuning_.debug_solution);
    while (true) {
      start_methods();
      if (!incumbent_.is_settled()) advance_tolls();
      if (!incumbent_.is_settled()) play_round();
      check_debug_solution("a round", debug_value, incumbent_.needed(), incumbent_.bound());
      if (incumbent_.is_settled()) return std::nullopt;
      counter_.tick(1);
      if (std::optional<Subproblem> smaller = smaller_root()) {
        check_debug_solution("a new root", debug_value, incumbent_.needed(),
                             smaller->value_of(tuning_.debug_solution));
        return smaller;
      }
    }
  }

 private:
  [[nodiscard]] Work done() const { return counter_.work() - start_; }
  /// Of all but the doll search, the tolls and the components.
  [[nodiscard]] Units tree_bound() const {
    return refiner_ ? std::min(tree_->bound(), refiner_->bound()) : tree_->bound();
  }

  [[nodiscard]] std::unique_ptr<Refiner> make_refiner() const {
    if (root_.is_linked) return linked_refiner(root_, incumbent_, counter_, tuning_, setting_.seed);
    if (root_.costs != nullptr) return cost_refiner(root_, incumbent_, counter_, tuning_, setting_.seed);
    return count_refiner(root_, incumbent_, counter_.clock(), tuning_, setting_.seed);
  }

  /// The tree's, over the other methods. It is short where the bound is too weak for the tree to get far.
  [[nodiscard]] Work head_start() const {
    constexpr Work kUsual = 8;
    constexpr Units kWeakPart = 4;
    const Units needed = incumbent_.needed();
    return (incumbent_.bound() - needed > needed / kWeakPart ? 1 : kUsual) * pace_.worker_work();
  }

  void start_methods() {
    if (!refiner_ && tuning_.rules.local_search && (done() > 0 || root_.costs != nullptr))
      refiner_ = make_refiner();
    if (root_.is_linked) return;
    try_semidefinite();
    if (have_all_started_ || (!tuning_.eager && done() < head_start())) return;
    have_all_started_ = true;
    if (tuning_.rules.components && root_.costs == nullptr) {
      std::vector<Subproblem> parts = components_of(root_, counter_);
      if (tuning_.eager ? parts.size() > 1 : Components::suit(root_, parts)) {
        components_.emplace(root_, std::move(parts), incumbent_, counter_, tuning_);
      }
    }
    if (tuning_.rules.dolls && OrderedInstance::suits(root_, counter_))
      dolls_.emplace(root_, counter_, tuning_, setting_.seed);
  }

  /// Once the tree has had about the work that this takes. If the bound halves the gap, the tree starts again
  /// with it.
  void try_semidefinite() {
    constexpr Work kWorkPerEntry = 150;
    constexpr Index kLeastDensity = 3;
    constexpr Work kSlowness = 4;
    const Work size = root_.range_count();
    if (has_tried_semidefinite_ || (!tuning_.eager && done() < kWorkPerEntry * size * size)) return;
    has_tried_semidefinite_ = true;
    if (!tuning_.rules.semidefinite || !SemidefiniteBound::suits(root_) ||
        (!tuning_.eager && root_.group_count() < kLeastDensity * size))
      return;
    const MakeBound make_bound = [this](Incumbent& incumbent, WorkCounter& counter) {
      return std::make_unique<SemidefiniteBound>(incumbent, counter, tuning_);
    };
    const Units before = incumbent_.bound();
    Units bound = before;
    Subproblem root = root_;
    incumbent_.bound_rest(Observer(*make_bound(incumbent_, counter_), tuning_).tighten(root, bound) ? bound
                                                                                                    : 0);
    if (!tuning_.eager && incumbent_.bound() - incumbent_.value() > (before - incumbent_.value()) / 2) return;
    dense_tuning_ = tuning_;
    dense_tuning_.worker_work *= kSlowness;
    pace_ = Pace(root, dense_tuning_);
    tree_ = std::make_unique<Tree>(dense_root_.emplace(std::move(root)), make_bound, incumbent_,
                                   counter_.clock(), dense_tuning_);
    dolls_.reset();
    have_all_started_ = true;
  }

  [[nodiscard]] Work dolls_parts(const Dolls& dolls) const {
    if (tuning_.eager) return components_ ? kParts / 2 : kParts;
    const Dolls::Outlook outlook = dolls.outlook(incumbent_, tree_bound());
    if (outlook >= Dolls::Outlook::good) return kParts - 1;
    return outlook == Dolls::Outlook::open ? 8 : 3;
  }

  /// The tolls prove next to nothing, so they start late, and give way to a doll search that may.
  void advance_tolls() {
    constexpr Work kLateStart = 512;
    Work work = pace_.round_after(done());
    if (!tuning_.eager) {
      if (done() < std::max(kLateStart * pace_.worker_work(), Tolls::work_of_pass(root_))) return;
      const auto outlook = dolls_ ? dolls_->outlook(incumbent_, tree_bound()) : Dolls::Outlook::poor;
      if (outlook == Dolls::Outlook::near) return;
      if (outlook == Dolls::Outlook::good) work /= 4;
    }
    if (!std::exchange(has_tried_tolls_, true) && tuning_.rules.tolls && !dense_root_ && Tolls::suits(root_))
      tolls_.emplace(root_, counter_, tuning_, setting_.seed);
    if (!tolls_) return;
    work = tolls_->fair_share(work, incumbent_);
    if (work == 0) return tolls_.reset();
    tolls_->advance(work, setting_.threads);
    incumbent_.bound_rest(tolls_->bound());
  }

  /// Half for as long as the gap keeps closing, which in a long search it soon does not. Most while a much
  /// better set is likely.
  [[nodiscard]] Work refiner_parts(const Refiner& refiner) {
    constexpr Work kShortRun = 256;
    constexpr Work kMostParts = 13;  // About half of the time, as a move's work is quicker than the tree's.
    if (root_.costs != nullptr) return kParts / 2;  // Sets are hard to find there.
    const Units gap = refiner.bound() - incumbent_.value();
    if (gap < marked_gap_ / 4 * 3) {
      marked_gap_ = gap;
      marked_work_ = done();
    }
    if (refiner.is_promising()) return kMostParts;
    if (done() < 3 * marked_work_) return kParts / 2;
    return done() < kShortRun * pace_.worker_work() ? 3 : 1;
  }

  void play_round() {
    Round round;
    Work left = pace_.round_after(done());
    const auto share = [&](Work parts) {
      const Work work = left * parts / kParts;
      left -= work;
      return work;
    };
    if (dolls_) dolls_->plan(round, share(dolls_parts(*dolls_)));
    if (refiner_) refiner_->plan(round, share(refiner_parts(*refiner_)), incumbent_);
    if (components_) components_->plan(round, share(tuning_.eager ? kParts : kParts / 2), incumbent_);
    if (left > 0) tree_->plan(round, left, incumbent_);
    round.run(counter_, setting_.threads, tuning_);

    if (refiner_) refiner_->gather(incumbent_);
    tree_->gather(incumbent_);
    if (components_) components_->gather(incumbent_);
    if (dolls_) dolls_->gather(incumbent_, tree_bound());
  }

  std::optional<Subproblem> smaller_root() {
    if (refiner_ && 2 * refiner_->root().size() <= root_.size() &&
        (tuning_.eager || refiner_->bound() - incumbent_.value() <= first_gap_ / 2)) {
      return refiner_->root();
    }
    if (!dolls_ || !dolls_->is_over()) return std::nullopt;
    std::optional<Subproblem> smaller = dolls_->narrowed_root(counter_);
    dolls_.reset();
    return smaller;
  }

  const Subproblem& root_;
  Incumbent& incumbent_;
  WorkCounter& counter_;
  const Setting& setting_;
  const Tuning& tuning_;
  Pace pace_;

  // The root and the tuning of the tree, once that uses the semidefinite bound.
  std::optional<Subproblem> dense_root_;
  Tuning dense_tuning_;
  bool has_tried_semidefinite_ = false;

  std::unique_ptr<Tree> tree_;
  std::unique_ptr<Refiner> refiner_;
  std::optional<Components> components_;
  std::optional<Dolls> dolls_;
  std::optional<Tolls> tolls_;
  bool has_tried_tolls_ = false;
  bool have_all_started_ = false;

  Work start_;
  Units first_gap_;
  Units marked_gap_;  // When the gap last closed by a good part, and the work until then.
  Work marked_work_ = 0;
};

}  // namespace

void prove(Subproblem root, Incumbent& incumbent, WorkCounter& counter, const Setting& setting) {
  const Units debug_value = root.value_of(setting.tuning.debug_solution);
  Units bound = incumbent.bound();
  const MakeBound make_bound = lagrangian_bound(root, setting.tuning, true);
  while (Observer(*make_bound(incumbent, counter), setting.tuning).tighten(root, bound)) {
    std::optional<Subproblem> smaller = Portfolio(root, incumbent, counter, setting).run();
    if (!smaller) break;
    root = std::move(*smaller);
    bound = incumbent.bound();
  }
  incumbent.bound_rest(0);
  check_debug_solution("the search", debug_value, incumbent.needed(), incumbent.bound());
}

}  // namespace maxexposure::solver

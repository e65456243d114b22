// The method for evenly planned networks: Russian doll search (Verfaillie, Lemaitre and Schiex, 1996).
//
// There all profits are equal, so the Lagrangian bound spreads the budget thinly and never pays for the edge
// of a hole. This method grows holes, and bounds the rest of a set by the best that so small a set can do
// anywhere. It guesses those optima from the best sets known, and one pass proves them all together with the
// one for the full budget.
//
// A pass with slack aims at higher size bounds. It costs much less and proves a weaker bound, so while the
// exact pass looks out of reach, passes with less and less slack run beside it and make the bound fall.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "model/exposure.hpp"
#include "solve/core/incumbent.hpp"
#include "solve/core/round.hpp"
#include "solve/dolls/hole_local_search.hpp"
#include "solve/dolls/ordered_instance.hpp"
#include "solve/dolls/pass.hpp"
#include "solve/dolls/size_incumbents.hpp"

namespace maxexposure::solver {

class Dolls {
 public:
  /// `root` has had a dual descent, and suits the doll search.
  Dolls(const Subproblem& root, WorkCounter& counter, const Tuning& tuning, std::uint64_t seed);

  void plan(Round& round, Work work);
  /// After the round. `rival` is the bound of the other method.
  void gather(Incumbent& incumbent, Units rival);

  /// After `gather`: gives the incumbent of a smaller budget its best set, and what has been proved of it.
  void give(std::size_t size, Incumbent& incumbent) const;

  enum class Outlook : std::uint8_t { poor, open, good, near };
  /// Near if the proof is. Else good if it looks far better than the method whose bound is `rival`.
  [[nodiscard]] Outlook outlook(const Incumbent& incumbent, Units rival) const;
  /// Whether there is nothing more that it can do.
  [[nodiscard]] bool is_over() const { return is_over_; }
  /// After the exact pass, the best set is made of holes that it met, if that set is worth finding. Lesser
  /// sets may be lost to the swap rule. This is the root with only those holes' ranges, if that is much
  /// smaller.
  [[nodiscard]] std::optional<Subproblem> narrowed_root(WorkCounter& counter) const;

 private:
  struct SearchingWorker : Worker {
    SearchingWorker(const OrderedInstance& instance, Clock& clock, std::uint64_t seed);
    SizeIncumbents incumbents;
    HoleLocalSearch local_search;
  };

  void offer_incumbents(Incumbent& incumbent) const;
  void offer(std::size_t size, Incumbent& incumbent) const;
  [[nodiscard]] SizeBounds bounds_for(Units slack, const Incumbent& incumbent) const;
  /// Whether the pass has ended. If so, its bound has gone to the incumbent.
  bool advance(Pass& pass, Incumbent& incumbent);
  void steer_loose_pass(Pass& pass, Incumbent& incumbent);
  /// Whether what is left of the exact pass looks to be at most so many times the work so far.
  [[nodiscard]] bool is_within(double times) const;
  [[nodiscard]] Work local_sixteenths() const;
  [[nodiscard]] Work loose_sixteenths() const;

  OrderedInstance instance_;
  Clock& clock_;
  const Tuning& tuning_;
  Pace pace_;
  SizeIncumbents incumbents_;
  std::deque<SearchingWorker> local_searches_;
  Work local_work_ = 0;
  Work first_local_work_;

  std::optional<Pass> exact_;
  std::optional<Pass> loose_;
  Work searched_ = 0;
  double slack_ = 0;         // Of the loose pass.
  double proved_slack_ = 0;  // Of the last one that ended, and its work.
  Work proved_work_ = 0;

  std::optional<SizeBounds> proved_sizes_;  // By the last pass that ended.
  bool has_best_bound_ = false;             // Whether no other method's bound was lower then.
  bool is_over_ = false;
};

}  // namespace maxexposure::solver

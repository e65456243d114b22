// What a choice exposes after its worst loss: by the counts for a k of 0, and else by a solve.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "questions/siting/cover_counts.hpp"
#include "questions/siting/rules.hpp"
#include "questions/siting/selection.hpp"
#include "questions/siting/siting_clock.hpp"

namespace maxexposure::solver {

struct WeighedChoice {
  Changes changes = {};
  std::vector<Index> loss = {};  // The worst that was found.
  double exposed = 0;            // After it.
  double upper_bound = 0;
  bool is_proved = true;

  /// What the choice is judged by.
  [[nodiscard]] double value() const { return is_proved ? exposed : upper_bound; }
  /// Takes in a bound that is known from elsewhere.
  void bound_by(double weight);
};

/// Weights before any loss.
struct CoverFigures {
  double uncovered = 0;
  double backup = 0;
};

/// It also holds what all steps of a siting share.
class Weigher {
 public:
  Weigher(const SitingRules& rules, const SolveOptions& options, const Tuning& tuning, SitingClock& clock);

  [[nodiscard]] const SitingRules& rules() const { return rules_; }
  [[nodiscard]] const SolveOptions& options() const { return options_; }
  [[nodiscard]] const Tuning& tuning() const { return tuning_; }
  [[nodiscard]] SitingClock& clock() { return clock_; }
  /// Each user moves them to where it needs them.
  [[nodiscard]] CoverCounts& counts() { return counts_; }

  CoverFigures cover_after(const Changes& changes);
  /// Proved, unless the grace is over.
  WeighedChoice weigh(const Changes& changes);
  /// Weighs the network without changes ahead of the search, in a share of any time limit.
  void weigh_before();
  /// What falls in a choice's worst loss.
  [[nodiscard]] std::vector<Index> lost_in(const WeighedChoice& choice) const;
  /// For each change, by how much the exposed weight differs without it. None if there was no time.
  std::optional<std::vector<double>> worths_of(const WeighedChoice& choice, std::span<const Index> changes);

  /// `select`, until the search must end.
  Selected search(const Selection& selection, const SelectionAim& aim, double gap = 0,
                  std::function<void(double, double)> on_bounds = nullptr);
  /// The same without a gap, and until the grace is over.
  Selected decide(const Selection& selection, const SelectionAim& aim);

 private:
  void make_room_for(const Changes& changes);
  WeighedChoice remember(const Changes& changes, const Result& worst);

  const SitingRules& rules_;
  const SolveOptions& options_;
  SolveOptions exactly_;
  const Tuning& tuning_;
  SitingClock& clock_;
  CoverCounts counts_;
  CoverFigures before_;
  std::map<Changes, WeighedChoice> solved_;
  std::size_t solved_bytes_ = 0;
};

}  // namespace maxexposure::solver

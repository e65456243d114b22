// Every form of siting is one problem: select ranges within some limits, so that the least weight is exposed
// after the worst k losses. To add is to select among the candidates, to close is to select those that stay,
// and to move is to do both. One more range never exposes more, so no limit needs to be met exactly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "maxexposure/solve.hpp"
#include "model/exposure.hpp"
#include "solve/core/costs.hpp"
#include "solve/core/tuning.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// A free range is there only if it is selected. Nothing depends on a range that is not `present`.
enum class Presence : std::uint8_t { present, absent, free };

/// The costs of the selected ranges add up to the budget at most. No cost is negative, and nor is the budget.
struct Limit {
  std::vector<Cost> costs;  // For each range. Only those of the free ones count.
  Cost budget = 0;
};

struct Selection {
  Network network;
  std::vector<Presence> presence;  // For each range. An asset is present.
  std::vector<Limit> limits;       // From one to three.
};

/// Weights are all that is exposed, already or newly.
struct SelectionAim {
  /// Free ranges within the limits, ascending. The search returns these unless it finds better.
  std::span<const Index> start = {};
  /// Only a selection that exposes this or less is worth finding.
  double cutoff = std::numeric_limits<double>::infinity();
  /// It ends once a selection exposes this or less.
  double enough = -1;
  /// It ends after about this much work.
  Work most_work = std::numeric_limits<Work>::max();
};

/// Both weights hold however the search ended.
struct Selected {
  std::vector<Index> ranges;  // Free ones within the limits, ascending. Some may add nothing.
  double upper_bound = 0;     // No loss exposes more with them. It is what the worst does, unless cut short.
  double lower_bound = 0;     // Every selection has a loss that exposes this much.
  /// `optimal` if the two meet, as for a `Result`. `infeasible` if no selection is within the cutoff. Else
  /// the limit that ended the search, or `approximate` for `enough` and `most_work`.
  Status status = Status::approximate;
};

/// Of the options it takes k, the protected ranges, the gap, the threads and the seed. The gap is a part of
/// the lower bound. The counter's clock stops it, and it does not throw Stopped.
struct SelectionRun {
  const SolveOptions& options;
  const Tuning& tuning;
  WorkCounter& counter;
  /// Hears of the two bounds on the calling thread, whenever one may have moved.
  std::function<void(double lower_bound, double upper_bound)> on_bounds = nullptr;
};

/// By the method that suits the network and k.
Selected select(const Selection& selection, const SelectionAim& aim, const SelectionRun& run);

/// For a k of 0, where any one range of a group covers it: covering/covering.hpp.
Selected select_covering(const Selection& selection, const SelectionAim& aim, const SelectionRun& run);
/// For any network and any k: robust/.
Selected select_robustly(const Selection& selection, const SelectionAim& aim, const SelectionRun& run);

}  // namespace maxexposure::solver

// The chance that each group is newly exposed, where that can be counted exactly.
#pragma once

#include <span>
#include <vector>

#include "model/dependency_graph.hpp"
#include "model/exposure.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

/// How things fail. All of it must outlive whatever takes it.
struct Failures {
  Network network;
  std::span<const double> odds;  // For each range and asset, that it fails by itself.
  const DependencyGraph& links;
};

struct Chances {
  std::vector<double> of_groups;  // 0 for those that are left to the draws.
  /// Those, ascending: their chance depends on fragile roads, or took too much work, or the run was stopped.
  std::vector<Index> drawn = {};
  Status status = Status::evaluated;
};

/// About a second of one core.
inline constexpr Work kWorkForChances = Work{1} << 28U;

/// Each group has a little work of its own, and the hard ones share `spare_work` in rounds. The result does
/// not depend on the threads.
Chances exact_chances(const Failures& failures, unsigned threads, Clock& clock,
                      Work spare_work = kWorkForChances);

}  // namespace maxexposure::solver

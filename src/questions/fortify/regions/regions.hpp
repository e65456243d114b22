// A lower bound for large plans, by splitting the attacker into regions.
//
// Let the attacker expose only groups that lie within one region. That weakens him, so the best plan against
// him suffers no more than the true best. And it can be found: each region has few options worth having
// (region.hpp), and one is chosen for each (combination.hpp). The true attack on that plan shows which groups
// the split has missed. Their priority rises, and the next split tries to keep them whole.
//
// No one split suits all plans. So where new splits stop helping, it branches on the core of that attack, as
// hitting.hpp does, and each branch gets splits of its own. A chosen range parts the regions around it for
// nothing. The branch with the least bound goes first, and when none is left the best plan is proved.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "questions/fortify/method.hpp"
#include "questions/fortify/regions/split.hpp"

namespace maxexposure::solver {

class Regions final : public PlanMethod {
 public:
  /// The regions of the first branch grow to this many members.
  Regions(const PlanSetting& from, std::size_t most_members, std::uint64_t seed);

  bool advance(std::size_t step) override;
  [[nodiscard]] Work parts(bool are_plans_improving) const override { return are_plans_improving ? 8 : 12; }

 private:
  struct Node {
    PlanBranch branch;
    double lower_bound;
    std::shared_ptr<const Partition> partition;  // That gave the lower bound.
    std::size_t failures = 0;                    // Splits since the lower bound last rose.
    std::vector<Index> core = {};                // The smallest one known that the branch has not met.
    bool has_core = false;
  };
  struct Solved {
    Region region;
    std::vector<RegionOption> options;
  };

  void begin(std::size_t step);
  /// Returns false if its table would be too large.
  bool try_split(Node& node);
  std::shared_ptr<const Solved> solved(const Region& region, int budget);
  void learn_from(const Plan& plan, const Split& split, Node& node);
  void branch(const Node& node);

  const Game& game_;
  const Tuning& tuning_;
  std::size_t largest_;
  Random random_;
  std::size_t step_ = 0;
  std::vector<double> priorities_;
  std::size_t most_members_ = 0;
  Work work_limit_ = 0;  // Of one combination.
  double cutoff_ = 0;    // The lowest since the first branch.
  std::multimap<double, Node> open_;
  std::vector<std::shared_ptr<const Solved>> solved_;  // The last used first.
};

}  // namespace maxexposure::solver

// Nearly all of the blocks' optima play no part in the best split. So each starts as an upper bound, the
// budget is split by those, and only the chosen ones are solved, until a split chooses none but solved ones.
// No other split can then beat it. A shift is given up once its bound falls below what another has reached.
// The result is that of solving everything, and does not depend on the order in which threads finish.
#include "paper/shifting.hpp"

#include <atomic>
#include <mutex>
#include <optional>
#include <utility>

#include "paper/block.hpp"
#include "paper/shares.hpp"
#include "platform/parallel.hpp"

namespace maxexposure::paper {
namespace {

class Shifter {
 public:
  Shifter(Run& run, const Grid& grid, const Shifting& shifting)
      : run_(run), grid_(grid), shifting_(shifting), shares_(run, grid.sites) {}

  Step best() {
    const std::uint64_t across = shifting_.spans(grid_.columns) ? 1 : shifting_.period;
    const std::uint64_t up = shifting_.spans(grid_.rows) ? 1 : shifting_.period;
    parallel_for(across * up, run_.options().threads, [&](std::size_t shift) {
      if (std::optional<Step> found = solve_shift(shift / up, shift % up)) note(shift, std::move(*found));
    });
    return best_;
  }

 private:
  std::optional<Step> solve_shift(std::uint64_t across, std::uint64_t up) {
    run_.check();
    const std::uint64_t h = shifting_.period;
    std::vector<Site> sites;
    for (const Site& site : grid_.sites) {
      const bool is_on_border = (site.column + across) % h == h - 1 || (site.row + up) % h == h - 1;
      if (!shifting_.drops_border || !is_on_border) sites.push_back(site);
    }
    const auto parts = partition(
        sites, [&](const Site& site) { return std::pair((site.column + across) / h, (site.row + up) / h); });
    std::vector<Curve> curves = shares_.bounds(run_, parts);
    std::vector<Block> blocks;
    blocks.reserve(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) blocks.emplace_back(run_, grid_, parts[i], curves[i]);

    for (;;) {
      const Split split = best_split(run_, curves, shifting_.budget);
      if (split.weight < best_weight_) return std::nullopt;
      bool is_final = true;
      for (std::size_t i = 0; i < blocks.size(); ++i) {
        if (blocks[i].is_solved(split.steps[i])) continue;
        blocks[i].solve(split.steps[i]);
        is_final = false;
      }
      if (is_final) {
        return Step{.budget = shifting_.budget, .weight = split.weight, .removed = removed_by(split, curves)};
      }
    }
  }

  void note(std::size_t shift, Step found) {
    run_.offer(found.weight, found.removed);
    const std::scoped_lock lock(mutex_);
    if (found.weight < best_.weight || (found.weight == best_.weight && shift > best_shift_)) return;
    best_weight_ = found.weight;
    best_shift_ = shift;
    best_ = std::move(found);
  }

  Run& run_;
  const Grid& grid_;
  const Shifting& shifting_;
  Shares shares_;

  std::mutex mutex_;
  Step best_;
  std::size_t best_shift_ = 0;
  std::atomic<double> best_weight_ = 0;
};

}  // namespace

Step best_shift(Run& run, const Grid& grid, const Shifting& shifting) {
  return Shifter(run, grid, shifting).best();
}

}  // namespace maxexposure::paper

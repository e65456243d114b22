// The spatial join: which ranges hold each point.
//
// It builds a k-d tree over the points and never stores it. Each cell inherits the ranges that reach its
// parent, drops those that miss its box, and sets aside those that hold all of it. A cell that no boundary
// crosses is one group, whatever its size; small cells test their points one by one. Ranges of very
// different sizes and clustered points need no special care. The first levels make the threads' tasks.
//
// `Shapes` supplies, for a number of dimensions D:
//   Site<D> site_of(Index point)          where a point is, in the space of the boxes
//   Overlap overlap(Index range, Box<D>)  `partly` is always a safe answer
//   bool holds(Index range, Site<D>)      the exact decision
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "model/coverage_builder.hpp"
#include "support/parallel.hpp"

namespace maxexposure {

template <std::size_t D>
struct Site {
  std::array<double, D> at;
  Index point;
};

template <std::size_t D>
struct Box {
  std::array<double, D> low;
  std::array<double, D> high;
};

enum class Overlap : std::uint8_t { none, partly, wholly };

template <class Shapes>
class Join {
 public:
  explicit Join(const Shapes& shapes) : shapes_(shapes) {}

  [[nodiscard]] std::vector<CoverageBuilder::Part> run(std::size_t point_count, std::size_t range_count,
                                                       unsigned threads) const {
    if (point_count == 0) return {};
    std::vector<Site<kAxes>> sites(point_count);
    parallel_for((point_count + kTaskPoints - 1) / kTaskPoints, threads, [&](std::size_t task) {
      const std::size_t end = std::min(point_count, (task + 1) * kTaskPoints);
      for (std::size_t i = task * kTaskPoints; i < end; ++i)
        sites[i] = shapes_.site_of(static_cast<Index>(i));
    });
    Cell all{.sites = sites, .box = {}, .crossing = std::vector<Index>(range_count), .holding = {}};
    std::iota(all.crossing.begin(), all.crossing.end(), Index{0});

    const std::vector<Cell> tasks = make_tasks(narrow(all, sites), threads);
    std::vector<CoverageBuilder::Part> parts(tasks.size());
    parallel_for(tasks.size(), threads, [&](std::size_t task) {
      CoverageBuilder::Part part;  // Local, so that threads do not write to one cache line.
      descend(tasks[task], part);
      parts[task] = std::move(part);
    });
    return parts;
  }

 private:
  static constexpr std::size_t kAxes = Shapes::kDimensions;
  static constexpr std::size_t kLeafPoints = 32;
  static constexpr std::size_t kTaskPoints = 2048;

  struct Cell {
    std::span<Site<kAxes>> sites;
    Box<kAxes> box;
    std::vector<Index> crossing;  // Ascending, as is `holding`.
    std::vector<Index> holding;
  };

  static bool is_uniform(const Cell& cell) { return cell.crossing.empty() || cell.box.low == cell.box.high; }

  [[nodiscard]] Cell narrow(const Cell& parent, std::span<Site<kAxes>> sites) const {
    Box<kAxes> box{.low = sites[0].at, .high = sites[0].at};
    for (const Site<kAxes>& site : sites) {
      for (std::size_t axis = 0; axis < kAxes; ++axis) {
        box.low[axis] = std::min(box.low[axis], site.at[axis]);
        box.high[axis] = std::max(box.high[axis], site.at[axis]);
      }
    }
    Cell cell{.sites = sites, .box = box, .crossing = {}, .holding = parent.holding};
    cell.crossing.reserve(parent.crossing.size());
    for (const Index range : parent.crossing) {
      const Overlap overlap = shapes_.overlap(range, box);
      if (overlap == Overlap::partly) cell.crossing.push_back(range);
      if (overlap == Overlap::wholly) cell.holding.push_back(range);
    }
    std::ranges::inplace_merge(cell.holding, cell.holding.begin() + std::ssize(parent.holding));
    return cell;
  }

  /// Cuts across the longest side: in its middle, or at the median where the middle is lopsided.
  [[nodiscard]] std::array<Cell, 2> split(const Cell& cell) const {
    const auto length = [&](std::size_t axis) { return cell.box.high[axis] - cell.box.low[axis]; };
    std::size_t axis = 0;
    for (std::size_t other = 1; other < kAxes; ++other) axis = length(other) > length(axis) ? other : axis;
    const double middle = std::midpoint(cell.box.low[axis], cell.box.high[axis]);
    const auto sites = cell.sites;
    std::size_t cut = 0;
    for (Site<kAxes>& site : sites) {  // Without a branch, which would be a coin toss.
      const bool below = site.at[axis] < middle;
      std::swap(site, sites[cut]);
      cut += below ? 1 : 0;
    }
    if (std::min(cut, sites.size() - cut) <= sites.size() / 16) {
      cut = sites.size() / 2;
      std::ranges::nth_element(sites, sites.begin() + static_cast<std::ptrdiff_t>(cut), {},
                               [axis](const Site<kAxes>& site) { return site.at[axis]; });
    }
    return {narrow(cell, sites.first(cut)), narrow(cell, sites.subspan(cut))};
  }

  [[nodiscard]] std::vector<Cell> make_tasks(Cell root, unsigned threads) const {
    const std::size_t most =
        std::max(kTaskPoints, root.sites.size() / (std::size_t{16} * thread_count(threads)));
    std::vector<Cell> tasks;
    std::vector<Cell> level;
    const auto place = [&](Cell&& cell) {
      (cell.sites.size() <= most || is_uniform(cell) ? tasks : level).push_back(std::move(cell));
    };
    place(std::move(root));
    while (!level.empty()) {
      std::vector<std::array<Cell, 2>> halves(level.size());
      parallel_for(level.size(), threads, [&](std::size_t i) { halves[i] = split(level[i]); });
      level.clear();
      for (auto& [low, high] : halves) {
        place(std::move(low));
        place(std::move(high));
      }
    }
    return tasks;
  }

  // NOLINTNEXTLINE(misc-no-recursion): each level leaves at most 15/16 of the points.
  void descend(const Cell& cell, CoverageBuilder::Part& part) const {
    if (cell.crossing.empty()) {
      std::vector<Index> points(cell.sites.size());
      std::ranges::transform(cell.sites, points.begin(), &Site<kAxes>::point);
      part.add(cell.holding, points);
    } else if (cell.sites.size() <= kLeafPoints || is_uniform(cell)) {
      test_each(cell, part);
    } else {
      for (const Cell& half : split(cell)) descend(half, part);
    }
  }

  void test_each(const Cell& cell, CoverageBuilder::Part& part) const {
    std::vector<Index> hits(cell.crossing.size());
    std::vector<Index> ranges(cell.crossing.size() + cell.holding.size());
    for (const Site<kAxes>& site : cell.sites) {
      auto end = hits.begin();
      for (const Index range : cell.crossing) {
        *end = range;
        end += shapes_.holds(range, site) ? 1 : 0;
      }
      const auto last =
          std::merge(hits.begin(), end, cell.holding.begin(), cell.holding.end(), ranges.begin());
      part.add({ranges.begin(), last}, {&site.point, 1});
    }
  }

  const Shapes& shapes_;
};

}  // namespace maxexposure

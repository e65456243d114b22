// The spatial join: which ranges hold each point.
//
// It builds a k-d tree over the points and never stores it. Each cell inherits the ranges that reach its
// parent, drops those that miss its box, and sets aside those that hold all of it. A cell that no boundary
// crosses is one group, whatever its size; small cells test their points one by one. Ranges of very
// different sizes and clustered points need no special care.
//
// Two rounds of sorting into buckets make most of the levels: one for the threads' tasks, and one within each
// task. Where points crowd into a bucket, it is cut in halves.
//
// `Shapes` supplies, for a number of dimensions D:
//   Site<D> site_of(Index point)          where a point is, in the space of the boxes
//   Overlap overlap(Index range, Box<D>)  `partly` is always a safe answer
//   bool holds(Index range, Site<D>)      the exact decision
//   bool mark(Index range, bit, Batch<D>) optional: sets the bit for the sites that the range holds, and
//                                         returns true; or returns false, and has set it for no other site
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "geometry/box.hpp"
#include "geometry/buckets.hpp"
#include "model/coverage_builder.hpp"
#include "platform/large.hpp"
#include "platform/parallel.hpp"

namespace maxexposure {

template <class Shapes>
class Join {
 public:
  /// `short_weights` are those of the builder.
  Join(const Shapes& shapes, std::span<const double> short_weights)
      : shapes_(shapes), short_weights_(short_weights) {}

  [[nodiscard]] std::vector<CoverageBuilder::Part> run(std::span<const Point> points, std::size_t range_count,
                                                       unsigned threads) const {
    if (points.empty()) return {};
    const LargeBuffer<Site<kAxes>> sites(points.size());
    const auto site_of = [&](Index point) {
      Site<kAxes> site = shapes_.site_of(point);
      if (!short_weights_.empty()) site.weight = static_cast<std::uint32_t>(short_weights_[point]);
      return site;
    };
    // Writing to many buckets at once is slow, so tasks grow before there are more of them.
    const std::size_t per_task = std::clamp(points.size() / 128, kTaskPoints, kMostTaskPoints * 3 / 4);
    const Buckets<kAxes> buckets(points, site_of, per_task + 1, sites.data(), threads);
    Cell all{.sites = {}, .box = {}, .crossing = std::vector<Index>(range_count), .holding = {}};
    std::iota(all.crossing.begin(), all.crossing.end(), Index{0});
    std::vector<Cell> tasks;
    visit(buckets, 1, all, [&](Cell&& cell) { tasks.push_back(std::move(cell)); });
    tasks = cut_down(std::move(tasks), threads);

    std::vector<CoverageBuilder::Part> parts(tasks.size());
    parallel_for(tasks.size(), threads, [&](std::size_t task) { parts[task] = part_of(tasks[task]); });
    return parts;
  }

 private:
  static constexpr std::size_t kAxes = Shapes::kDimensions;
  static constexpr bool kCanMark =
      requires(const Shapes& shapes, Batch<kAxes>& batch) { shapes.mark(0, 0, batch); };
  static constexpr std::size_t kFewPoints = 32;
  static constexpr std::size_t kLeafPoints = kCanMark ? Batch<kAxes>::kMostSites : kFewPoints;
  static constexpr std::size_t kMaskBits = 64;
  static constexpr std::size_t kTaskPoints = 4096;
  static constexpr std::size_t kMostTaskPoints = 16 * kTaskPoints;

  struct Cell {
    std::span<Site<kAxes>> sites;
    Box<kAxes> box;
    std::vector<Index> crossing;  // Ascending, as is `holding`.
    std::vector<Index> holding;
  };

  static bool is_uniform(const Cell& cell) { return cell.crossing.empty() || cell.box.low == cell.box.high; }

  [[nodiscard]] Cell narrow(const Cell& parent, std::span<Site<kAxes>> sites, const Box<kAxes>& box) const {
    Cell cell{.sites = sites,
              .box = box,
              .crossing = std::vector<Index>(parent.crossing.size()),
              .holding = parent.holding};
    const Box<kAxes> own = box;  // A copy stays in registers.
    Index* const crossing = cell.crossing.data();
    std::size_t count = 0;
    for (const Index range : parent.crossing) {  // Without a branch, which would be a coin toss.
      const Overlap overlap = shapes_.overlap(range, own);
      crossing[count] = range;
      count += static_cast<std::size_t>(overlap) & 1U;
      if (overlap == Overlap::wholly) [[unlikely]]
        cell.holding.push_back(range);
    }
    cell.crossing.resize(count);
    if (cell.holding.size() > parent.holding.size()) {
      std::ranges::inplace_merge(cell.holding, cell.holding.begin() + std::ssize(parent.holding));
    }
    return cell;
  }

  /// Hands over the cells under a node: the buckets, and any larger cell that needs no more cuts.
  template <class Take>
  void visit(const Buckets<kAxes>& buckets, std::size_t number, const Cell& parent, const Take& take) const {
    const auto& [sites, box] = buckets.node(number);
    if (sites.empty()) return;
    Cell cell = narrow(parent, sites, box);
    if (buckets.is_bucket(number) || is_uniform(cell) || sites.size() <= kLeafPoints)
      return take(std::move(cell));
    visit(buckets, 2 * number, cell, take);
    visit(buckets, 2 * number + 1, cell, take);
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
    const auto half = [&](std::span<Site<kAxes>> part) {
      return narrow(cell, part, Box<kAxes>::around(part));
    };
    return {half(sites.first(cut)), half(sites.subspan(cut))};
  }

  [[nodiscard]] std::vector<Cell> cut_down(std::vector<Cell> cells, unsigned threads) const {
    std::vector<Cell> tasks;
    while (!cells.empty()) {
      std::vector<Cell> large;
      for (Cell& cell : cells) {
        (cell.sites.size() <= kMostTaskPoints || is_uniform(cell) ? tasks : large).push_back(std::move(cell));
      }
      cells.assign(2 * large.size(), {});
      parallel_for(large.size(), threads,
                   [&](std::size_t i) { std::ranges::move(split(large[i]), &cells[2 * i]); });
    }
    return tasks;
  }

  [[nodiscard]] CoverageBuilder::Part part_of(const Cell& task) const {
    CoverageBuilder::Part part;
    part.reserve(task.sites.size());
    if (is_uniform(task) || task.sites.size() <= kLeafPoints) {
      descend(task, part);
    } else {
      const LargeBuffer<Site<kAxes>> sorted(task.sites.size());
      // In space the sites lie on a surface, which leaves many buckets empty.
      const Buckets<kAxes> buckets(task.sites, task.box, kLeafPoints / (kAxes == 3 ? 2 : 1), sorted.data());
      visit(buckets, 1, task, [&](const Cell& cell) { descend(cell, part); });
    }
    return part;
  }

  /// Each level leaves at most 15/16 of the points.
  void descend(const Cell& cell, CoverageBuilder::Part& part) const {
    if (cell.crossing.empty()) {
      const Index group = part.group_of(cell.holding);
      for (const Site<kAxes>& site : cell.sites) part.add(site.point, group, site.weight);
    } else if (cell.sites.size() <= kLeafPoints && cell.crossing.size() <= kMaskBits) {
      test_batch(cell, part);
    } else if (cell.sites.size() <= kFewPoints || is_uniform(cell)) {
      test_each(cell, part);
    } else {
      for (const Cell& half : split(cell)) descend(half, part);
    }
  }

  void mark_all(const Cell& cell, Batch<kAxes>& batch) const {
    batch.size = cell.sites.size();
    for (std::size_t i = 0; i < batch.size; ++i) {
      for (std::size_t axis = 0; axis < kAxes; ++axis) batch.at[axis][i] = cell.sites[i].at[axis];
      batch.masks[i] = 0;
    }
    std::uint64_t bit = 1;
    for (const Index range : cell.crossing) {
      bool is_marked = false;
      if constexpr (kCanMark) is_marked = shapes_.mark(range, bit, batch);
      for (std::size_t i = 0; !is_marked && i < batch.size; ++i) {
        batch.masks[i] |= shapes_.holds(range, cell.sites[i]) ? bit : 0;
      }
      bit <<= 1U;
    }
  }

  /// Many points of a cell have the same mask, so a small cache spares most of the look-ups of a group.
  void test_batch(const Cell& cell, CoverageBuilder::Part& part) const {
    constexpr unsigned kCacheBits = 8;
    constexpr std::uint8_t kEmpty = 255;
    Batch<kAxes> batch;
    mark_all(cell, batch);
    std::array<std::uint8_t, std::size_t{1} << kCacheBits> cache{};
    cache.fill(kEmpty);
    std::array<Index, kLeafPoints> groups{};
    std::array<Index, kMaskBits> hits{};
    std::vector<Index> ranges(cell.crossing.size() + cell.holding.size());
    for (std::size_t i = 0; i < batch.size; ++i) {
      const std::uint64_t mask = batch.masks[i];
      std::uint8_t& twin = cache[mask * 0x9e3779b97f4a7c15U >> (kMaskBits - kCacheBits)];
      if (twin == kEmpty || batch.masks[twin] != mask) {
        auto* end = hits.data();
        for (std::uint64_t left = mask; left != 0; left &= left - 1)
          *end++ = cell.crossing[std::countr_zero(left)];
        groups[i] = group_of({hits.data(), end}, cell, ranges, part);
        twin = static_cast<std::uint8_t>(i);
      }
      part.add(cell.sites[i].point, groups[twin], cell.sites[i].weight);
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
      part.add(site.point, group_of({hits.begin(), end}, cell, ranges, part), site.weight);
    }
  }

  /// Of a point in these of the cell's crossing ranges. `ranges` is room for all its ranges.
  static Index group_of(std::span<const Index> hits, const Cell& cell, std::span<Index> ranges,
                        CoverageBuilder::Part& part) {
    return part.group_of({ranges.begin(), std::ranges::merge(hits, cell.holding, ranges.begin()).out});
  }

  const Shapes& shapes_;
  std::span<const double> short_weights_;
};

}  // namespace maxexposure

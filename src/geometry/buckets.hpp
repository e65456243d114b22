// Sites that are sorted by the cells of a grid, and the tree of boxes over those cells.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "geometry/box.hpp"
#include "geometry/grid.hpp"
#include "maxexposure/geometry.hpp"
#include "platform/parallel.hpp"

namespace maxexposure {

template <std::size_t D>
class Buckets {
 public:
  /// Makes the sites of all points, in `sorted`. The grid is over the points as given, which is cheaper than
  /// over their sites and as good: only the boxes have to be right.
  template <class SiteOf>
  Buckets(std::span<const Point> points, const SiteOf& site_of, std::size_t per_bucket, Site<D>* sorted,
          unsigned threads) {
    constexpr std::size_t kLeastStretch = 8192;
    const std::size_t count =
        std::min<std::size_t>(4 * std::size_t{thread_count(threads)}, points.size() / kLeastStretch + 1);
    const auto first_of = [&](std::size_t stretch) { return points.size() * stretch / count; };
    const auto place_of = [&](std::size_t point) { return std::array{points[point].x, points[point].y}; };

    std::vector<Box<2>> boxes(count);
    parallel_for(count, threads, [&](std::size_t stretch) {
      Box<2> box = Box<2>::empty();
      for (std::size_t i = first_of(stretch), end = first_of(stretch + 1); i < end; ++i)
        box.add({place_of(i), place_of(i)});
      boxes[stretch] = box;
    });
    for (const Box<2>& box : boxes) boxes[0].add(box);
    const Grid<2> grid(boxes[0], levels_for(points.size(), per_bucket));

    std::vector<std::vector<Index>> places(count, std::vector<Index>(grid.size()));
    parallel_for(count, threads, [&](std::size_t stretch) {
      Index* const counts = places[stretch].data();
      for (std::size_t i = first_of(stretch), end = first_of(stretch + 1); i < end; ++i)
        ++counts[grid.cell_of(place_of(i))];
    });
    lay_out(places, sorted);
    parallel_for(count, threads, [&](std::size_t stretch) {
      Index* const next = places[stretch].data();
      for (std::size_t i = first_of(stretch), end = first_of(stretch + 1); i < end; ++i) {
        sorted[next[grid.cell_of(place_of(i))]++] = site_of(static_cast<Index>(i));
      }
    });
    find_boxes(count > 1 ? threads : 1);
  }

  /// Copies the sites, which lie in `box`, to `sorted`.
  Buckets(std::span<const Site<D>> sites, const Box<D>& box, std::size_t per_bucket, Site<D>* sorted) {
    const Grid<D> grid(box, levels_for(sites.size(), per_bucket));
    std::vector<std::vector<Index>> places(1, std::vector<Index>(grid.size()));
    std::vector<std::uint16_t> cells(sites.size());
    for (std::size_t i = 0; i < sites.size(); ++i) {
      cells[i] = static_cast<std::uint16_t>(grid.cell_of(sites[i].at));
      ++places[0][cells[i]];
    }
    lay_out(places, sorted);
    for (std::size_t i = 0; i < sites.size(); ++i) sorted[places[0][cells[i]]++] = sites[i];
    find_boxes(1);
  }

  /// Node 1 is the root, and the halves of node i are 2i and 2i + 1. A node may be empty.
  struct Node {
    std::span<Site<D>> sites;
    Box<D> box;
  };
  [[nodiscard]] const Node& node(std::size_t number) const { return nodes_[number]; }
  [[nodiscard]] bool is_bucket(std::size_t number) const { return 2 * number >= nodes_.size(); }

 private:
  /// With more buckets, the places that are being written to would not stay in the cache.
  static constexpr unsigned kMostLevels = 10;

  static unsigned levels_for(std::size_t size, std::size_t per_bucket) {
    return std::min(kMostLevels, static_cast<unsigned>(std::bit_width(size / per_bucket)));
  }

  /// Turns each stretch's count for each bucket into the place of its first site.
  void lay_out(std::vector<std::vector<Index>>& counts, Site<D>* sorted) {
    const std::size_t buckets = counts[0].size();
    nodes_.resize(2 * buckets);
    Index next = 0;
    for (std::size_t bucket = 0; bucket < buckets; ++bucket) {
      const Index first = next;
      for (std::vector<Index>& stretch : counts) {
        const Index count = std::exchange(stretch[bucket], next);
        next += count;
      }
      nodes_[buckets + bucket].sites = {sorted + first, sorted + next};
    }
  }

  void find_boxes(unsigned threads) {
    const std::size_t buckets = nodes_.size() / 2;
    parallel_for(buckets, threads,
                 [&](std::size_t i) { nodes_[buckets + i].box = Box<D>::around(nodes_[buckets + i].sites); });
    for (std::size_t number = buckets - 1; number > 0; --number) {
      const Node& low = nodes_[2 * number];
      const Node& high = nodes_[2 * number + 1];
      nodes_[number] = {.sites = {low.sites.data(), low.sites.size() + high.sites.size()}, .box = low.box};
      nodes_[number].box.add(high.box);
    }
  }

  std::vector<Node> nodes_;
};

}  // namespace maxexposure

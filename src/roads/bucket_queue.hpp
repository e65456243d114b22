// The queue of a search for shortest paths.
//
// Costs are cut into buckets of one width, which are emptied in order, each first in and first out. Within a
// bucket a junction may so come up before its cost is final. It is then pushed again, and the search corrects
// what it passed on, so the result is exact whatever the width. At a width near that of an edge this is rare,
// and the queue is several times as quick as a heap. A ring holds the near buckets, and a heap the rest.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure {

class BucketQueue {
 public:
  explicit BucketQueue(double width) : buckets_per_cost_(1 / width) {}

  /// Before `drain`, with any cost of zero or more.
  void seed(Index junction, double cost) {
    far_.push_back({.cost = cost, .junction = junction});
    std::ranges::push_heap(far_, std::greater(), &Entry::cost);
  }

  /// During `drain`, with a cost no less than that of the junction that is visited.
  void push(Index junction, double cost) {
    const std::int64_t bucket = bucket_of(cost);
    if (bucket >= current_ + kRingSize) return seed(junction, cost);
    ring_[bucket % kRingSize].push_back({.cost = cost, .junction = junction});
    ++ring_count_;
  }

  /// Calls visit(junction, cost) for each entry, until there are none.
  template <class Visit>
  void drain(const Visit& visit) {
    for (; ring_count_ > 0 || !far_.empty(); ++current_) {
      if (ring_count_ == 0) current_ = bucket_of(far_[0].cost);
      while (!far_.empty() && bucket_of(far_[0].cost) < current_ + kRingSize) {
        std::ranges::pop_heap(far_, std::greater(), &Entry::cost);
        push(far_.back().junction, far_.back().cost);
        far_.pop_back();
      }
      std::vector<Entry>& bucket = ring_[current_ % kRingSize];
      // NOLINTNEXTLINE(modernize-loop-convert): a visit adds to the bucket.
      for (std::size_t i = 0; i < bucket.size(); ++i) visit(bucket[i].junction, bucket[i].cost);
      ring_count_ -= bucket.size();
      bucket.clear();
    }
  }

 private:
  static constexpr std::int64_t kRingSize = 128;

  struct Entry {
    double cost;
    Index junction;
  };

  [[nodiscard]] std::int64_t bucket_of(double cost) const {
    return static_cast<std::int64_t>(std::min(0x1p60, cost * buckets_per_cost_));
  }

  double buckets_per_cost_;
  std::array<std::vector<Entry>, kRingSize> ring_;
  std::size_t ring_count_ = 0;
  std::int64_t current_ = 0;
  std::vector<Entry> far_;
};

}  // namespace maxexposure

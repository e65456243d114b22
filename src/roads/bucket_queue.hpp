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
  BucketQueue(const BucketQueue&) = delete;
  BucketQueue& operator=(const BucketQueue&) = delete;
  ~BucketQueue() = default;

  /// Before `drain`, with any cost of zero or more.
  void seed(Index junction, double cost) {
    far_.push_back({.cost = cost, .junction = junction});
    std::ranges::push_heap(far_, std::greater(), &Entry::cost);
  }

  /// During `drain`, with a cost no less than that of the junction that is visited.
  void push(Index junction, double cost) { push_if(true, junction, cost); }

  /// Whether an edge improves on a junction is as hard to foresee as a coin. So this takes no branch on it:
  /// it writes the entry in any case, and counts it only if it is wanted.
  void push_if(bool is_wanted, Index junction, double cost) {
    const std::int64_t number = bucket_of(cost);
    if (number >= current_ + kRingSize) [[unlikely]] {
      if (is_wanted) seed(junction, cost);
      return;
    }
    Bucket& bucket = ring_[static_cast<std::size_t>(number) % kRingSize];
    if (bucket.end == bucket.room_end) [[unlikely]]
      bucket.grow();
    *bucket.end = {.cost = cost, .junction = junction};
    bucket.end += static_cast<std::size_t>(is_wanted);
    ring_count_ += static_cast<std::size_t>(is_wanted);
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
      Bucket& bucket = ring_[static_cast<std::size_t>(current_) % kRingSize];
      for (std::size_t i = 0; i < bucket.size(); ++i) visit(bucket.room[i].junction, bucket.room[i].cost);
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

  struct Bucket {
    std::vector<Entry> room;
    Entry* end = nullptr;
    Entry* room_end = nullptr;

    [[nodiscard]] std::size_t size() const { return end - room.data(); }
    /// Were each to keep the room for a wide front, the ring would outgrow the graph.
    void clear() {
      constexpr std::size_t kMostKept = 4096;
      if (room.size() > kMostKept) *this = {};
      end = room.data();
    }
    void grow() {
      const std::size_t used = size();
      room.resize(2 * used + 16);
      end = room.data() + used;
      room_end = room.data() + room.size();
    }
  };

  [[nodiscard]] std::int64_t bucket_of(double cost) const {
    return static_cast<std::int64_t>(std::min(0x1p60, cost * buckets_per_cost_));
  }

  double buckets_per_cost_;
  std::array<Bucket, kRingSize> ring_;
  std::size_t ring_count_ = 0;
  std::int64_t current_ = 0;
  std::vector<Entry> far_;
};

}  // namespace maxexposure

#include "model/set_union.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>

#include "platform/large.hpp"
#include "platform/parallel.hpp"

namespace maxexposure {
namespace {

using Prefix = __uint128_t;
constexpr unsigned kPrefixBits = 128;

/// A list of one table.
struct Entry {
  Prefix prefix;  // Its first items, which settle most comparisons.
  const Index* items;
  Index size;
  Index place;  // Among the lists of all tables.

  [[nodiscard]] std::span<const Index> list() const { return {items, size}; }
};

/// The lists whose first items lie in one interval. Threads sort the slices apart.
struct Slice {
  std::span<Entry> entries;
  std::vector<Index> items = {};
  std::vector<Index> sizes = {};
  std::size_t first_item = 0;
  std::size_t first_list = 0;
};

class Prefixes {
 public:
  explicit Prefixes(std::size_t item_count)
      : width_(std::max(1U, static_cast<unsigned>(std::bit_width(item_count)))) {}

  /// As many items as fit, each plus one so that the end of a list comes before any.
  [[nodiscard]] Prefix of(std::span<const Index> list) const {
    Prefix prefix = 0;
    unsigned room = kPrefixBits;
    for (std::size_t i = 0; i < list.size() && room >= width_; ++i) {
      room -= width_;
      prefix |= (Prefix{list[i]} + 1) << room;
    }
    return prefix;
  }
  /// Of the longest list that its prefix holds with room to show its end.
  [[nodiscard]] std::size_t whole_size() const { return kPrefixBits / width_ - 1; }

 private:
  unsigned width_;
};

/// Leaves each entry's number within the slice in its prefix.
void sort_and_merge(Slice& slice, std::size_t whole_size) {
  for (const Entry& entry : slice.entries) __builtin_prefetch(entry.items);
  std::ranges::sort(slice.entries, [&](const Entry& a, const Entry& b) {
    if (a.prefix != b.prefix) return a.prefix < b.prefix;
    return a.size > whole_size && std::ranges::lexicographical_compare(a.list(), b.list());
  });
  Entry last{};
  for (Entry& entry : slice.entries) {
    if (slice.sizes.empty() || entry.prefix != last.prefix ||
        (entry.size > whole_size && !std::ranges::equal(entry.list(), last.list()))) {
      last = entry;
      for (const Index item : entry.list()) slice.items.push_back(item);
      slice.sizes.push_back(entry.size);
    }
    entry.prefix = slice.sizes.size() - 1;
  }
}

void copy_out(const Slice& slice, SetUnion& all) {
  std::ranges::copy(slice.items, all.items.data() + slice.first_item);
  std::inclusive_scan(slice.sizes.begin(), slice.sizes.end(), &all.starts[slice.first_list + 1], std::plus(),
                      slice.first_item);
  for (const Entry& entry : slice.entries)
    all.numbers[entry.place] = static_cast<Index>(slice.first_list + entry.prefix);
}

}  // namespace

SetUnion unite(std::span<const SetTable* const> tables, std::size_t item_count, unsigned threads) {
  constexpr unsigned kSliceBits = 10;
  constexpr std::size_t kLeastToShare = 20'000;
  const Prefixes prefixes(item_count);
  const auto slice_of = [](Prefix prefix) {
    return static_cast<std::size_t>(prefix >> (kPrefixBits - kSliceBits));
  };

  std::vector<std::size_t> next((std::size_t{1} << kSliceBits) + 1);
  for (const SetTable* table : tables) {
    for (std::size_t i = 0; i < table->size(); ++i) ++next[slice_of(prefixes.of((*table)[i])) + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  const LargeBuffer<Entry> entries(next.back());
  std::vector<Slice> slices;
  for (std::size_t i = 0; i + 1 < next.size(); ++i) {
    if (next[i] < next[i + 1])
      slices.push_back({.entries = {entries.data() + next[i], entries.data() + next[i + 1]}});
  }

  SetUnion all;
  Index place = 0;
  for (const SetTable* table : tables) {
    all.firsts.push_back(place);
    for (std::size_t i = 0; i < table->size(); ++i) {
      const auto list = (*table)[i];
      const Prefix prefix = prefixes.of(list);
      entries.data()[next[slice_of(prefix)]++] = {
          .prefix = prefix, .items = list.data(), .size = static_cast<Index>(list.size()), .place = place++};
    }
  }
  if (place < kLeastToShare) threads = 1;
  parallel_for(slices.size(), threads,
               [&](std::size_t i) { sort_and_merge(slices[i], prefixes.whole_size()); });

  std::size_t item_total = 0;
  std::size_t list_total = 0;
  for (Slice& slice : slices) {
    slice.first_item = std::exchange(item_total, item_total + slice.items.size());
    slice.first_list = std::exchange(list_total, list_total + slice.sizes.size());
  }
  resize_large(all.items, item_total, threads);
  resize_large(all.starts, list_total + 1, threads);
  resize_large(all.numbers, place, threads);
  parallel_for(slices.size(), threads, [&](std::size_t i) { copy_out(slices[i], all); });
  return all;
}

}  // namespace maxexposure

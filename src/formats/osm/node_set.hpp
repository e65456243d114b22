// Numbers the ids of the nodes that some ways use, of which a country has hundreds of millions.
//
// Nodes along a way mostly have ids in a row. So 64 ids in a row make a page, with a bit for each, and only
// the pages are hashed. A node's number is the count of bits before its own.
#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "support/key_numbers.hpp"

namespace maxexposure {

class NodeSet {
 public:
  /// A node that was added, before the numbers are known.
  struct Slot {
    Index page;
    std::uint8_t bit;
  };

  /// Remembers its last page. For one thread.
  class Finder {
   public:
    explicit Finder(const NodeSet& set) : set_(set) {}

    std::optional<Index> number_of(std::int64_t id) {
      if (page_of(id) != key_) page_ = set_.keys_.find(key_ = page_of(id)).value_or(kNoPage);
      if (page_ == kNoPage || (set_.pages_[page_].bits >> bit_of(id) & 1U) == 0) return std::nullopt;
      return set_.number_of({.page = page_, .bit = bit_of(id)});
    }

   private:
    static constexpr Index kNoPage = ~Index{0};

    const NodeSet& set_;
    std::uint64_t key_ = kNoKey;
    Index page_ = kNoPage;
  };

  Slot add(std::int64_t id) {
    if (page_of(id) != last_key_) last_page_ = keys_.number_of(last_key_ = page_of(id));
    if (last_page_ == pages_.size()) pages_.emplace_back();
    pages_[last_page_].bits |= std::uint64_t{1} << bit_of(id);
    return {.page = last_page_, .bit = bit_of(id)};
  }

  /// After the last `add`, and before any number is asked for. Returns how many nodes there are.
  std::size_t count() {
    Index count = 0;
    for (Page& page : pages_) {
      page.first = count;
      count += std::popcount(page.bits);
    }
    return count;
  }

  [[nodiscard]] Index number_of(Slot slot) const {
    const Page& page = pages_[slot.page];
    return page.first + std::popcount(page.bits & ((std::uint64_t{1} << slot.bit) - 1));
  }

 private:
  static constexpr std::uint64_t kNoKey = ~std::uint64_t{0};

  struct Page {
    std::uint64_t bits = 0;
    Index first = 0;
  };
  struct KeyHash {
    std::uint64_t operator()(std::uint64_t key) const { return scrambled(key); }
  };

  static std::uint64_t page_of(std::int64_t id) { return static_cast<std::uint64_t>(id) / 64; }
  static std::uint8_t bit_of(std::int64_t id) { return static_cast<std::uint64_t>(id) % 64; }

  KeyNumbers<std::uint64_t, KeyHash> keys_;
  std::vector<Page> pages_;
  std::uint64_t last_key_ = kNoKey;
  Index last_page_ = 0;
};

}  // namespace maxexposure

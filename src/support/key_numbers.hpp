// Numbers keys in the order in which they first come. For tens of millions of keys, it takes a third of the
// memory of a std::unordered_map.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace maxexposure {

/// Spreads the bits of a key over all of the result.
constexpr std::uint64_t scrambled(std::uint64_t bits) {
  bits = (bits ^ (bits >> 32U)) * 0x9E3779B97F4A7C15U;
  return (bits ^ (bits >> 29U)) * 0xBF58476D1CE4E5B9U >> 24U;
}

/// The low bits of `Hash` choose a slot. There must be fewer than 2^32 - 1 keys.
template <class Key, class Hash, class Equal = std::equal_to<>>
class KeyNumbers {
 public:
  std::uint32_t number_of(const Key& key) {
    std::uint32_t& slot = slots_[slot_of(key)];
    if (slot != kFree) return slot;
    const std::uint32_t number = slot = static_cast<std::uint32_t>(keys_.size());
    keys_.push_back(key);
    if (2 * keys_.size() > slots_.size()) grow();
    return number;
  }

  [[nodiscard]] std::optional<std::uint32_t> find(const Key& key) const {
    const std::uint32_t slot = slots_[slot_of(key)];
    return slot == kFree ? std::nullopt : std::optional(slot);
  }

  [[nodiscard]] std::size_t size() const { return keys_.size(); }
  /// By their numbers.
  std::vector<Key> keys() && { return std::move(keys_); }

 private:
  static constexpr std::uint32_t kFree = ~std::uint32_t{0};

  [[nodiscard]] std::size_t slot_of(const Key& key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = Hash()(key) & mask;
    while (slots_[slot] != kFree && !Equal()(keys_[slots_[slot]], key)) slot = (slot + 1) & mask;
    return slot;
  }

  void grow() {
    const std::size_t size = 2 * slots_.size();
    slots_ = {};
    slots_.assign(size, kFree);
    for (std::uint32_t number = 0; number < keys_.size(); ++number) slots_[slot_of(keys_[number])] = number;
  }

  std::vector<Key> keys_;
  std::vector<std::uint32_t> slots_ = std::vector(1024, kFree);
};

}  // namespace maxexposure

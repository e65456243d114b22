// Seeded random choices that are the same with every standard library.
#pragma once

#include <cstddef>
#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace maxexposure::test {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  /// From 0 to count - 1.
  std::size_t below(std::size_t count) { return engine_() % count; }
  /// Includes both ends.
  std::int64_t between(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(below(static_cast<std::size_t>(high - low) + 1));
  }
  /// As `between`, as a double.
  double whole(std::int64_t low, std::int64_t high) { return static_cast<double>(between(low, high)); }
  double real(double low, double high) {
    return low + (high - low) * (static_cast<double>(engine_() >> 11U) * 0x1p-53);
  }
  bool one_in(std::size_t count) { return below(count) == 0; }

  template <class Items>
  auto pick(const Items& items) {
    return items.at(below(items.size()));
  }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace maxexposure::test

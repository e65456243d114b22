#include "model/set_table.hpp"

#include <algorithm>

#include "support/random.hpp"

namespace maxexposure {

Index SetTable::intern(std::span<const Index> list) {
  if (2 * size() >= slots_.size()) grow();
  std::uint64_t state = list.size();
  for (const Index item : list) state = (state + item) * 0x9e3779b97f4a7c15U;
  const auto hash = static_cast<std::uint32_t>(mix(state));

  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash & mask;
  for (; slots_[slot] != 0; slot = (slot + 1) & mask) {
    const Index number = slots_[slot] - 1;
    if (hashes_[number] == hash && std::ranges::equal((*this)[number], list)) return number;
  }
  items_.insert(items_.end(), list.begin(), list.end());
  starts_.push_back(items_.size());
  hashes_.push_back(hash);
  slots_[slot] = static_cast<Index>(size());
  return slots_[slot] - 1;
}

void SetTable::grow() {
  slots_.assign(std::max<std::size_t>(16, 2 * slots_.size()), 0);
  const std::size_t mask = slots_.size() - 1;
  for (Index number = 0; number < size(); ++number) {
    std::size_t slot = hashes_[number] & mask;
    while (slots_[slot] != 0) slot = (slot + 1) & mask;
    slots_[slot] = number + 1;
  }
}

}  // namespace maxexposure

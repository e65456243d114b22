#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure {

/// Numbers distinct lists of indices from 0, and stores each once.
class SetTable {
 public:
  /// The list's number, which is `size()` before the call if the list is new.
  Index intern(std::span<const Index> list);

  [[nodiscard]] std::size_t size() const { return hashes_.size(); }
  [[nodiscard]] std::span<const Index> operator[](std::size_t number) const {
    return std::span(items_).subspan(starts_[number], starts_[number + 1] - starts_[number]);
  }

 private:
  void grow();

  std::vector<std::size_t> starts_ = {0};
  std::vector<Index> items_;
  std::vector<std::uint32_t> hashes_;
  std::vector<Index> slots_;  // A list's number plus one, or 0 where free.
};

}  // namespace maxexposure

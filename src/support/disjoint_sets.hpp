// Numbers in sets that can be united.
#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

namespace maxexposure {

class DisjointSets {
 public:
  /// Each number under `count` starts in a set of its own.
  explicit DisjointSets(std::size_t count) : parents_(count) {
    std::iota(parents_.begin(), parents_.end(), std::size_t{0});
  }

  /// The same for all of one set.
  std::size_t root_of(std::size_t number) {
    while (parents_[number] != number) number = parents_[number] = parents_[parents_[number]];
    return number;
  }

  void unite(std::size_t a, std::size_t b) {
    const std::size_t root = root_of(a);
    parents_[root_of(b)] = root;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace maxexposure

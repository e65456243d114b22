#include "report/bins.hpp"

#include <cmath>
#include <utility>

namespace maxexposure {

void Bins::add(const Drawing::Dot& dot) {
  constexpr double kFirstCells = 1U << 14U;
  has_merged() ? merge(dot) : dots_.push_back(dot);
  while (dots_.size() > most_) {
    cells_ = has_merged() ? cells_ / 2 : kFirstCells;
    numbers_.clear();
    for (const Drawing::Dot& old : std::exchange(dots_, {})) merge(old);
  }
}

void Bins::merge(const Drawing::Dot& dot) {
  const auto cell_of = [&](double offset) {
    const double share = offset / extent_.size();
    return static_cast<std::uint64_t>(share > 0 ? std::min(share, 1.0) * cells_ : 0);
  };
  const std::uint64_t key = std::uint64_t{dot.kind} << 32U | cell_of(dot.place.x - extent_.low.x) << 16U |
                            cell_of(dot.place.y - extent_.low.y);
  const auto [found, is_new] = numbers_.try_emplace(key, dots_.size());
  if (is_new) return dots_.push_back(dot);
  Drawing::Dot& bin = dots_[found->second];
  bin.weight += dot.weight;
  const double pull = bin.weight > 0 ? dot.weight / bin.weight : 0;
  bin.place = {.x = std::lerp(bin.place.x, dot.place.x, pull),
               .y = std::lerp(bin.place.y, dot.place.y, pull)};
}

}  // namespace maxexposure

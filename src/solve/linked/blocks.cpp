#include "solve/linked/blocks.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace maxexposure::solver {

bool Blocks::suit(const LinkedGroups& linked) {
  constexpr std::size_t kMostGroups = 20'000;  // Their tables take 40 MB at worst.
  return linked.groups.size() <= kMostGroups &&
         std::ranges::any_of(linked.groups, [&](const LinkedGroups::Group& group) {
           return group.surplus > 0 && linked.pins_of(group).size() <= Block::kMostSuppliers;
         });
}

void Blocks::build(const LinkedGroups& linked, std::size_t budget, WorkCounter& counter) {
  blocks_.clear();
  order_.clear();
  block_of_.clear();
  if (!linked.has_blocks) return;
  order_by_size(linked);
  first_link_.assign(linked.supplier_count(), kNone);
  links_.clear();
  for (const Index number : order_) {
    const LinkedGroups::Group& group = linked.groups[number];
    block_of_.push_back(block_for(linked.pins_of(group), counter));
    Block& block = blocks_[block_of_.back()];
    counter.tick(4 + block.table_size() / 2);
    block.add(linked, group);
  }
  for (Block& block : blocks_) block.close(linked.has_sole_causes() ? budget : Block::kMostSuppliers);
}

void Blocks::order_by_size(const LinkedGroups& linked) {
  std::array<Index, Block::kMostSuppliers + 1> starts = {};
  const auto rank_of = [&](const LinkedGroups::Group& group) {
    return Block::kMostSuppliers - linked.pins_of(group).size();
  };
  for (const LinkedGroups::Group& group : linked.groups) {
    if (linked.is_in_block(group)) ++starts[rank_of(group) + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  order_.resize(starts.back());
  for (Index group = 0; group < linked.groups.size(); ++group) {
    if (linked.is_in_block(linked.groups[group])) order_[starts[rank_of(linked.groups[group])]++] = group;
  }
}

Index Blocks::block_for(std::span<const LinkedGroups::Pin> pins, WorkCounter& counter) {
  constexpr int kMostTried = 64;  // In a dense network a supplier is in thousands.
  Index best = kNone;
  Units most = -1;
  int tried = 0;
  for (Index link = first_link_[pins[0].supplier]; link != kNone && tried < kMostTried;
       link = links_[link].next, ++tried) {
    const Units weight = blocks_[links_[link].block].weight_around(pins);
    best = weight > most ? links_[link].block : best;
    most = std::max(most, weight);
  }
  counter.tick(2 * static_cast<Work>(tried));
  if (best != kNone) return best;

  best = static_cast<Index>(blocks_.size());
  blocks_.emplace_back(pins);
  for (const LinkedGroups::Pin& pin : pins) {
    links_.push_back({.block = best, .next = first_link_[pin.supplier]});
    first_link_[pin.supplier] = static_cast<Index>(links_.size() - 1);
  }
  return best;
}

void Blocks::give_back(LinkedGroups& linked) const {
  for (std::size_t i = 0; i < order_.size(); ++i)
    blocks_[block_of_[i]].give(linked, linked.groups[order_[i]]);
}

}  // namespace maxexposure::solver

#include "questions/spread/hits.hpp"

#include <algorithm>

#include "questions/road_searches.hpp"

namespace maxexposure::solver {

Hits::Hits(const Network& network, std::span<const Index> protected_ranges)
    : network_(network),
      links_(network.coverage(), protected_ranges),
      roads_(road_assets_in(network)),
      searches_(network),
      hits_(network.coverage().range_count(), Hit::never) {}

void Hits::raise(std::span<const Index> ranges, Hit hit, Undo& undo) {
  const auto raise_each = [&](std::span<const Index> some) {
    for (const Index range : some) {
      if (hits_[range] < hit) undo.emplace_back(range, std::exchange(hits_[range], hit));
    }
  };
  std::size_t next = undo.size();
  raise_each(ranges);
  // A range that had this hit already has passed it on.
  while (!links_.is_empty() && next < undo.size()) raise_each(links_.dependants_of(undo[next++].first));
}

void Hits::take_back(Undo& undo) {
  for (; !undo.empty(); undo.pop_back()) hits_[undo.back().first] = undo.back().second;
}

template <class LevelOf>
Hits::Weights Hits::weigh_by(const LevelOf& level_of, std::span<const Index> groups,
                             std::vector<Index>& undecided) const {
  Weights weights{};
  for (const Index group : groups) {
    const Hit level = level_of(group);
    weights.at(static_cast<std::size_t>(level)) += network_.coverage().weight_of(group);
    if (level == Hit::perhaps || level == Hit::at_middle) undecided.push_back(group);
  }
  return weights;
}

RoadSearches::Groups Hits::search(Hit least, Clock& clock) {
  std::vector<Index> gone;
  for (Index range = 0; range < hits_.size(); ++range) {
    if (hits_[range] >= least) gone.push_back(range);
  }
  return searches_.exposed_by(gone, clock);
}

Hits::Weights Hits::weigh(std::span<const Index> groups, std::vector<Index>& undecided,
                          WorkCounter& counter) {
  if (std::ranges::all_of(roads_, [&](Index road) { return hits_[road] == Hit::never; })) {
    Work work = 0;
    const auto hit_of = [&](Index range) {
      ++work;
      return hits_[range];
    };
    const Weights weights = weigh_by(
        [&](Index group) { return network_.exposure_level(group, Hit::always, hit_of); }, groups, undecided);
    counter.count(work);
    return weights;
  }

  const RoadSearches::Groups perhaps = search(Hit::perhaps, counter.clock());
  const RoadSearches::Groups at_middle = search(Hit::at_middle, counter.clock());
  const RoadSearches::Groups always = search(Hit::always, counter.clock());
  const auto searched_level = [&](Index group) {
    if (!std::ranges::binary_search(*perhaps, group)) return Hit::never;
    if (!std::ranges::binary_search(*at_middle, group)) return Hit::perhaps;
    return std::ranges::binary_search(*always, group) ? Hit::always : Hit::at_middle;
  };
  counter.count(3 * (groups.size() + hits_.size()));
  return weigh_by(searched_level, groups, undecided);
}

}  // namespace maxexposure::solver

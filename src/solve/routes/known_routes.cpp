#include "solve/routes/known_routes.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "model/recount.hpp"
#include "platform/parallel.hpp"
#include "support/sum.hpp"

namespace maxexposure::solver {
namespace {

constexpr Index kNotFound = ~Index{0};

/// About the work of a search, for each point that it reaches.
constexpr Work kWorkPerRoute = 30;

/// Calls search(first, end, counter) for stretches of the numbers under `count`, across threads.
template <class Search>
void search_in_tasks(std::size_t count, unsigned threads, WorkCounter& counter, const Search& search) {
  constexpr std::size_t kPerTask = 16;
  std::vector<Work> works((count + kPerTask - 1) / kPerTask);
  parallel_for(works.size(), threads, [&](std::size_t task) {
    WorkCounter own(counter.clock());
    counter.clock().look();
    search(task * kPerTask, std::min((task + 1) * kPerTask, count), own);
    works[task] = own.work();
  });
  counter.tick(std::accumulate(works.begin(), works.end(), Work{0}));
}

Work work_of_search(const Routes& routes) { return kWorkPerRoute * (1 + routes.ends.size()); }

}  // namespace

KnownRoutes::KnownRoutes(const Network& network, const SolveOptions& options, const Costs* costs,
                         WorkCounter& counter)
    : network_(network),
      coverage_(network.coverage()),
      options_(options),
      counter_(counter),
      sets_(network, options, costs, counter) {
  for (Index group = 0; group < coverage_.group_count() && !choices().empty(); ++group) {
    counter_.tick(1 + coverage_.ranges_of(group).size());
    const Supply need = coverage_.need_of(group);
    if (need == 0 || coverage_.weight_of(group) == 0 || network.is_already_exposed(group)) continue;
    stakes_.push_back({.group = group, .routes = {}, .supports = Supports(need)});
    stakes_.back().routes.reserve(coverage_.ranges_of(group).size());
  }
  add_first_routes();
}

std::vector<Index> KnownRoutes::places_of(std::span<const Index> stakes) const {
  std::vector<Index> places(coverage_.group_count(), kNotFound);
  for (Index place = 0; place < stakes.size(); ++place) places[stakes_[stakes[place]].group] = place;
  return places;
}

void KnownRoutes::hand_over(Index range, const Routes& routes, std::span<const Index> places,
                            const TakeRoute& take) {
  std::vector<Index> causes(routes.crossings.size(), kNotFound);  // Up to each crossing, once it is needed.
  std::vector<Index> way_back;
  for (const auto [point, last] : routes.ends) {
    const Index place = places[coverage_.group_of(point)];
    if (place == kNotFound) continue;
    Index crossing = last;
    for (; crossing != Routes::kNone && causes[crossing] == kNotFound;
         crossing = routes.crossings[crossing].previous)
      way_back.push_back(crossing);
    Index set = crossing == Routes::kNone ? sets_.of(range) : causes[crossing];
    for (; !way_back.empty(); way_back.pop_back())
      causes[way_back.back()] = set = sets_.united(set, sets_.of(routes.crossings[way_back.back()].road));
    take(range, place, set);
  }
  counter_.tick(routes.ends.size());
}

void KnownRoutes::search(const std::vector<char>& is_wanted, std::span<const Index> gone,
                         std::span<const Index> stakes, const TakeRoute& take) {
  constexpr std::size_t kMostHeld = 256;  // The ranges whose routes are in memory at once.
  std::vector<Index> ranges;
  for (Index range = 0; range < is_wanted.size(); ++range) {
    if (is_wanted[range] != 0) ranges.push_back(range);
  }
  const std::vector<Index> places = places_of(stakes);
  for (std::size_t done = 0; done < ranges.size(); done += kMostHeld) {
    const std::span batch = std::span(ranges).subspan(done, std::min(kMostHeld, ranges.size() - done));
    std::vector<Routes> found(batch.size());
    search_in_tasks(
        batch.size(), options_.threads, counter_, [&](std::size_t next, std::size_t end, WorkCounter& own) {
          network_.fragile_roads()->find_routes(batch.subspan(next, end - next), gone, [&](Routes routes) {
            own.tick(work_of_search(routes));
            found[next++] = std::move(routes);
          });
        });
    for (std::size_t i = 0; i < batch.size(); ++i) hand_over(batch[i], found[i], places, take);
  }
}

void KnownRoutes::add_first_routes() {
  if (stakes_.empty()) return;
  const FragileRoads& roads = *network_.fragile_roads();
  search_in_tasks(coverage_.first_asset(), options_.threads, counter_,
                  [&](std::size_t first, std::size_t end, WorkCounter& own) {
                    for (auto range = static_cast<Index>(first); range < end; ++range)
                      own.tick(work_of_search(roads.first_routes(range)));
                  });
  std::vector<Index> all(stakes_.size());
  std::iota(all.begin(), all.end(), Index{0});
  const std::vector<Index> places = places_of(all);
  const TakeRoute add = [&](Index range, Index place, Index causes) {
    stakes_[place].routes.push_back({.range = range, .causes = causes});
  };
  for (Index range = 0; range < coverage_.first_asset(); ++range) {
    if (coverage_.supply_of(range) > 0) hand_over(range, roads.first_routes(range), places, add);
  }
  for (Stake& stake : stakes_) {
    counter_.tick(stake.routes.size() * stake.routes.size());
    for (const Route& route : stake.routes)
      stake.supports.add({.causes = route.causes, .supply = coverage_.supply_of(route.range)}, sets_);
  }
  drop_the_safe(all);
}

void KnownRoutes::drop_the_safe(std::span<const Index> stakes) {
  std::vector<char> is_taken(coverage_.range_count());
  for (const Index number : stakes) {
    Stake& stake = stakes_[number];
    counter_.tick(stake.supports.list().size());
    if (stake.supports.withstand(options_.k, sets_, is_taken)) stake.group = kNotFound;
  }
  std::erase_if(stakes_, [](const Stake& stake) { return stake.group == kNotFound; });
}

bool KnownRoutes::add_witnesses(Supports& supports, std::vector<Route> routes) {
  std::uint64_t total = 0;
  for (const Route& route : routes) total += coverage_.supply_of(route.range);
  if (total < supports.need()) return false;

  // The fewer its causes, the more losses a witness rules out.
  std::ranges::stable_sort(routes, {}, [&](const Route& route) {
    return static_cast<double>(sets_[route.causes].size()) /
           std::min(coverage_.supply_of(route.range), supports.need());
  });
  Index causes = CauseSets::kEmpty;
  std::uint64_t supply = 0;
  for (const Route& route : routes) {
    causes = sets_.united(causes, route.causes);
    supply += coverage_.supply_of(route.range);
    if (supply < supports.need()) continue;
    supports.add({.causes = std::exchange(causes, CauseSets::kEmpty), .supply = supports.need()}, sets_);
    supply = 0;
  }
  return true;
}

KnownRoutes::Outcome KnownRoutes::try_loss(std::span<const Index> removed) {
  const std::vector<char> is_removed = flags_of(coverage_, removed);
  const auto is_lost = [&](Index causes) { return is_any_flagged(sets_[causes], is_removed); };
  std::vector<Index> doubted;
  std::vector<std::vector<Route>> open;  // For each of those, a route from each range that has one.
  std::vector<char> is_wanted(coverage_.first_asset());
  for (Index number = 0; number < stakes_.size(); ++number) {
    const Stake& stake = stakes_[number];
    counter_.tick(stake.supports.list().size());
    std::uint64_t supply = 0;
    for (const Support& support : stake.supports.list())
      supply += is_lost(support.causes) ? 0 : support.supply;
    if (supply >= stake.supports.need()) continue;
    doubted.push_back(number);
    open.emplace_back();
    for (const Route& route : stake.routes) {
      if (!is_lost(route.causes)) {
        open.back().push_back(route);
      } else if (!is_lost(sets_.of(route.range))) {
        is_wanted[route.range] = 1;
      }
    }
  }
  search(is_wanted, network_.with_consequences(removed, options_.protected_ranges), doubted,
         [&](Index range, Index place, Index causes) {
           const std::vector<Route>& first = stakes_[doubted[place]].routes;
           if (is_lost(std::ranges::lower_bound(first, range, {}, &Route::range)->causes))
             open[place].push_back({.range = range, .causes = causes});
         });

  Sum exposed;
  std::vector<Index> covered;
  for (std::size_t place = 0; place < doubted.size(); ++place) {
    Stake& stake = stakes_[doubted[place]];
    counter_.tick(open[place].size() * stake.supports.list().size());
    if (add_witnesses(stake.supports, std::move(open[place]))) {
      covered.push_back(doubted[place]);
    } else {
      exposed.add(coverage_.weight_of(stake.group));
    }
  }
  drop_the_safe(covered);
  return {.weight = exposed.value(), .has_taught = !covered.empty()};
}

Coverage KnownRoutes::relaxation() const {
  std::unordered_map<std::uint64_t, Index> numbers;
  std::vector<Index> sets;
  std::vector<Supply> supplies;
  std::vector<Pair> pairs;
  std::vector<double> weights;
  std::vector<Supply> needs;
  for (const Stake& stake : stakes_) {
    counter_.tick(kWorkPerRoute * stake.supports.list().size());
    for (const auto [causes, supply] : stake.supports.list()) {
      const auto [entry, is_new] = numbers.try_emplace(std::uint64_t{causes} << 32U | supply, sets.size());
      if (is_new) {
        sets.push_back(causes);
        supplies.push_back(supply);
      }
      pairs.push_back({.point = static_cast<Index>(weights.size()), .range = entry->second});
    }
    weights.push_back(coverage_.weight_of(stake.group));
    needs.push_back(stake.supports.need());
  }
  std::vector<Dependency> dependencies;
  for (Index range = 0; range < sets.size(); ++range) {
    for (const Index cause : sets_[sets[range]])
      dependencies.push_back({.range = range, .cause = static_cast<Index>(sets.size() + cause)});
  }
  Coverage relaxed = Coverage::from_pairs(weights.size(), sets.size(), pairs, weights);
  if (coverage_.has_needs()) relaxed = relaxed.with_supplies(supplies).with_needs(needs, weights);
  return relaxed.with_causes(coverage_.range_count(), dependencies, Losable::assets);
}

}  // namespace maxexposure::solver

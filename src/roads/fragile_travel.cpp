#include "roads/fragile_travel.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <mutex>
#include <numeric>
#include <optional>
#include <utility>

#include "model/exposure.hpp"
#include "model/recount.hpp"
#include "roads/closure_search.hpp"
#include "roads/route_search.hpp"

namespace maxexposure {
namespace {

/// Searches are costly to set up, and each is for one thread at a time. So they are lent, and kept.
template <class Search>
class SearchPool {
 public:
  using Make = std::function<std::unique_ptr<Search>()>;
  explicit SearchPool(Make make) : make_(std::move(make)) {}

  /// If `use` throws, the search may be in any state, and is let go.
  void lend(const std::function<void(Search&)>& use) const {
    std::unique_ptr<Search> search = take_idle();
    if (!search) search = make_();
    use(*search);
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(search));
  }

 private:
  std::unique_ptr<Search> take_idle() const {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return nullptr;
    std::unique_ptr<Search> search = std::move(idle_.back());
    idle_.pop_back();
    return search;
  }

  Make make_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Search>> idle_;
};

struct FirstRoutes {
  explicit FirstRoutes(Routes found) : routes(std::move(found)) {
    std::vector<char> is_seen(routes.crossings.size());
    for (const Routes::End end : routes.ends) {
      for (Index at = end.crossing; at != Routes::kNone && is_seen[at] == 0;
           at = routes.crossings[at].previous) {
        is_seen[at] = 1;
        roads.push_back(routes.crossings[at].road);
      }
    }
  }

  Routes routes;
  std::vector<Index> roads;  // Those that are on the way to a point.
};

class FragileTravel final : public FragileRoads {
 public:
  FragileTravel(std::shared_ptr<const Travel> travel, double limit, std::vector<std::vector<RoadPart>> parts,
                std::span<const Index> failed)
      : travel_(std::move(travel)),
        limit_(limit),
        parts_(std::move(parts)),
        roads_{.first_asset = travel_->ends().range_count, .parts = parts_},
        failed_(sorted_set(failed)),
        failed_roads_(roads_.closed_by(failed_)),
        road_of_edge_(travel_->graph().edge_count(), Routes::kNone),
        closures_([this] {
          return std::make_unique<ClosureSearch>(*travel_, limit_, failed_, failed_roads_, nullptr);
        }),
        routes_([this] { return std::make_unique<RouteSearch>(*travel_, limit_, road_of_edge_); }),
        sound_routes_([this] { return search_of_sound_roads(); }),
        first_routes_(roads_.first_asset) {
    for (std::size_t road = 0; road < parts_.size(); ++road) {
      for (const Index edge : edges_of(travel_->graph(), parts_[road]))
        road_of_edge_[edge] = static_cast<Index>(roads_.first_asset + road);
    }
  }

  [[nodiscard]] bool is_road(Index range) const override { return roads_.is_road(range); }

  [[nodiscard]] std::vector<Pair> parted_pairs(std::span<const Index> gone) const override {
    const ClosedRoads closed = roads_.closed_by(gone);
    std::vector<Pair> pairs;
    if (closed.parts().empty()) return pairs;
    closures_.lend([&](ClosureSearch& search) { pairs = search.parted_pairs(gone, closed); });
    return pairs;
  }

  [[nodiscard]] std::vector<Index> exposed_groups(const Coverage& coverage,
                                                  std::span<const Index> gone) const override {
    const OnStep unheard;
    StepMeter meter(unheard, kSearchingStep, 1);
    const std::vector<char> is_gone = flags_of(coverage, gone);
    const auto open_routes = [&](Index range) {
      const FirstRoutes& first = kept_routes(range);
      return is_any_flagged(first.roads, is_gone) ? nullptr : &first.routes;
    };
    std::vector<Index> newly;
    closures_.lend([&](ClosureSearch& search) {
      newly =
          search.newly_exposed(coverage, gone, roads_.closed_by(gone), meter, {.open_routes = open_routes});
    });
    for (Index& each : newly) each = coverage.group_of(each);
    std::ranges::sort(newly);
    std::vector<Index> groups;
    std::ranges::merge(maxexposure::exposed_groups(coverage, {}), newly, std::back_inserter(groups));
    return groups;
  }

  [[nodiscard]] const Routes& first_routes(Index range) const override { return kept_routes(range).routes; }

  void find_routes(std::span<const Index> ranges, std::span<const Index> gone,
                   const std::function<void(Routes)>& take) const override {
    routes_.lend([&](RouteSearch& search) {
      search.close(roads_.closed_by(gone).with(failed_roads_));
      for (const Index range : ranges)
        take(std::ranges::binary_search(gone, range) || has_failed(range) ? Routes() : search.from(range));
    });
  }

  [[nodiscard]] std::shared_ptr<const FragileRoads> without(std::span<const Index> gone) const override {
    std::vector<Index> failed = failed_;
    failed.insert(failed.end(), gone.begin(), gone.end());
    return fragile_roads_on(travel_, limit_, parts_, failed);
  }

 private:
  struct KeptRoutes {
    std::mutex mutex;
    std::optional<FirstRoutes> first;
  };

  [[nodiscard]] bool has_failed(Index range) const { return std::ranges::binary_search(failed_, range); }

  [[nodiscard]] std::unique_ptr<RouteSearch> search_of_sound_roads() const {
    std::vector<Index> all(parts_.size());
    std::iota(all.begin(), all.end(), static_cast<Index>(roads_.first_asset));
    auto search = std::make_unique<RouteSearch>(*travel_, limit_);
    search->close(roads_.closed_by(all));
    return search;
  }

  [[nodiscard]] Routes find_first_routes(Index range) const {
    Routes routes;
    find_routes({&range, 1}, {}, [&](Routes shortest) { routes = std::move(shortest); });
    if (routes.crossings.empty()) return routes;
    std::ranges::sort(routes.ends, {}, &Routes::End::point);
    sound_routes_.lend([&](RouteSearch& search) {
      for (const Routes::End end : search.from(range).ends)
        *std::ranges::lower_bound(routes.ends, end.point, {}, &Routes::End::point) = end;
    });
    return routes;
  }

  [[nodiscard]] const FirstRoutes& kept_routes(Index range) const {
    KeptRoutes& kept = first_routes_[range];
    const std::scoped_lock lock(kept.mutex);
    if (!kept.first) kept.first.emplace(find_first_routes(range));
    return *kept.first;
  }

  std::shared_ptr<const Travel> travel_;
  double limit_;
  std::vector<std::vector<RoadPart>> parts_;
  RoadAssets roads_;
  std::vector<Index> failed_;
  ClosedRoads failed_roads_;
  std::vector<Index> road_of_edge_;
  SearchPool<ClosureSearch> closures_;
  SearchPool<RouteSearch> routes_;
  SearchPool<RouteSearch> sound_routes_;          // For these, all fragile roads are closed.
  mutable std::vector<KeptRoutes> first_routes_;  // Of each range.
};

}  // namespace

std::shared_ptr<const FragileRoads> fragile_roads_on(std::shared_ptr<const Travel> travel, double limit,
                                                     std::vector<std::vector<RoadPart>> parts,
                                                     std::span<const Index> failed) {
  return std::make_shared<const FragileTravel>(std::move(travel), limit, std::move(parts), failed);
}

}  // namespace maxexposure

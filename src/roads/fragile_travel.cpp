#include "roads/fragile_travel.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <mutex>
#include <utility>

#include "model/exposure.hpp"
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
        routes_([this] { return std::make_unique<RouteSearch>(*travel_, limit_, road_of_edge_); }) {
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
    std::vector<Index> newly;
    closures_.lend([&](ClosureSearch& search) {
      newly = search.newly_exposed(coverage, gone, roads_.closed_by(gone), meter);
    });
    for (Index& each : newly) each = coverage.group_of(each);
    std::ranges::sort(newly);
    std::vector<Index> groups;
    std::ranges::merge(maxexposure::exposed_groups(coverage, {}), newly, std::back_inserter(groups));
    return groups;
  }

  void find_routes(std::span<const Index> ranges, std::span<const Index> gone,
                   const std::function<void(Index range, Routes)>& take) const override {
    routes_.lend([&](RouteSearch& search) {
      search.close(roads_.closed_by(gone).with(failed_roads_));
      for (const Index range : ranges) {
        const bool is_gone =
            std::ranges::binary_search(gone, range) || std::ranges::binary_search(failed_, range);
        take(range, is_gone ? Routes() : search.from(range));
      }
    });
  }

  [[nodiscard]] std::shared_ptr<const FragileRoads> without(std::span<const Index> gone) const override {
    std::vector<Index> failed = failed_;
    failed.insert(failed.end(), gone.begin(), gone.end());
    return fragile_roads_on(travel_, limit_, parts_, failed);
  }

 private:
  std::shared_ptr<const Travel> travel_;
  double limit_;
  std::vector<std::vector<RoadPart>> parts_;
  RoadAssets roads_;
  std::vector<Index> failed_;
  ClosedRoads failed_roads_;
  std::vector<Index> road_of_edge_;
  SearchPool<ClosureSearch> closures_;
  SearchPool<RouteSearch> routes_;
};

}  // namespace

std::shared_ptr<const FragileRoads> fragile_roads_on(std::shared_ptr<const Travel> travel, double limit,
                                                     std::vector<std::vector<RoadPart>> parts,
                                                     std::span<const Index> failed) {
  return std::make_shared<const FragileTravel>(std::move(travel), limit, std::move(parts), failed);
}

}  // namespace maxexposure

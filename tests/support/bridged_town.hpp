// A small grid of streets with bridges, and who is exposed in it after each loss. Its search shares no code
// with the library.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "maxexposure/input.hpp"
#include "support/linked.hpp"
#include "support/weights.hpp"

namespace maxexposure::test {

/// A RangeSet has the stations, then the bridges, and then perhaps a substation.
class BridgedTown {
 public:
  /// By the seed's remainder of 4: with neither needs nor dependencies, with one of them, or with both.
  explicit BridgedTown(std::uint64_t seed) : dice_(seed), limit_(dice_.between(8, 40)) {
    lay_streets();
    for (std::size_t i = 0; i < kStations; ++i) stations_.push_back(any_spot());
    homes_ = stations_;
    while (homes_.size() < kHomes) homes_.push_back(any_spot());
    rules.plain = with_weights({.range_count = kStations, .points = std::vector<Instance::Point>(kHomes)},
                               weights_for(seed), dice_);
    rules.needs.assign(kHomes, 1);
    rules.supplies.assign(kStations, 1);
    rules.depends_on.resize(kStations + kBridges);
    rules.losable = dice_.one_in(2) ? Losable::all : Losable::assets;
    if (seed % 2 == 1) add_needs(rules, dice_);
    if (seed % 4 >= 2) add_causes(rules, kBridges + 1, dice_);
    for (std::size_t set = 0; set < only(kBridges); ++set)
      holders_.push_back(holders_without(set << kStations));
  }

  static constexpr std::size_t kStations = 4;
  static constexpr std::size_t kBridges = 5;
  static constexpr std::size_t kHomes = 24;

  /// The weights, the needs and the dependencies. Its points have no ranges.
  Linked rules;

  /// `down` has all its consequences.
  [[nodiscard]] bool is_exposed(std::size_t home, RangeSet down) const {
    std::uint64_t supply = 0;
    for (const Index station : list_of(holders_[(down >> kStations) % only(kBridges)][home] & ~down))
      supply += rules.supplies[station];
    return supply < rules.needs[home];
  }

  [[nodiscard]] Weight weight_without(RangeSet down) const {
    Weight weight = 0;
    for (std::size_t home = 0; home < kHomes; ++home)
      weight += is_exposed(home, down) ? rules.plain.points[home].weight : 0;
    return weight;
  }

  [[nodiscard]] Weight exposed(RangeSet removed, RangeSet safe = 0) const {
    return weight_without(rules.gone(removed, safe));
  }

  /// The streets' column `bridge` has the ids b0, b1 and so on.
  [[nodiscard]] Dataset dataset() const {
    std::vector<double> weights;
    weights.reserve(kHomes);
    for (const Instance::Point& point : rules.plain.points) weights.push_back(point.weight);
    DataFrame homes = frame_of(homes_);
    homes.columns.push_back({.name = "weight", .values = weights});
    InputOptions options{.points = "homes", .ranges = "stations", .crs = "planar"};
    options.frames = {{"homes", std::make_shared<DataFrame>(homes)},
                      {"stations", std::make_shared<DataFrame>(frame_of(stations_))},
                      {"streets", std::make_shared<DataFrame>(frame_of_streets())}};
    options.roads = "streets";
    options.within = fmt::format("{}s", limit_);
    options.road_speed = "kmh";
    options.road_oneway = "oneway";
    options.fragile = {"bridge!="};
    options.road_id = "bridge";
    Dataset loaded = load(options);

    const Coverage linked = coverage_of(rules);
    loaded.coverage = loaded.coverage.with_needs(rules.needs, weights)
                          .with_supplies(rules.supplies)
                          .with_causes(linked.asset_count(), linked.dependencies(), rules.losable);
    loaded.range_ids.resize(rules.size(), "substation");
    return loaded;
  }

 private:
  // Places lie on whole steps along the streets, and a step is 10 m.
  static constexpr std::int64_t kSide = 4;
  static constexpr std::int64_t kSteps = 3;
  static constexpr double kMetres = 10;
  using Spot = std::pair<std::int64_t, std::int64_t>;

  struct Street {
    Spot from;
    Spot step;
    std::int64_t seconds;  // Of a step.
    bool is_one_way;
    RangeSet bridge = 0;

    [[nodiscard]] Spot at(std::int64_t steps) const {
      return {from.first + steps * step.first, from.second + steps * step.second};
    }
  };

  /// Each junction reaches each other, as the first row and all columns go both ways. A bridge may have
  /// several streets.
  void lay_streets() {
    for (std::int64_t line = 0; line < kSide; ++line) {
      for (std::int64_t block = 0; block + 1 < kSide; ++block) {
        streets_.push_back({{line * kSteps, block * kSteps}, {0, 1}, dice_.between(1, 4), false});
        const std::int64_t back = dice_.between(0, 1);
        streets_.push_back({{(block + back) * kSteps, line * kSteps},
                            {1 - 2 * back, 0},
                            dice_.between(1, 4),
                            line > 0 && dice_.one_in(3)});
      }
    }
    dice_.shuffle(streets_);
    for (std::size_t i = 0, count = kBridges + dice_.below(8); i < count; ++i)
      streets_[i].bridge = only(kStations + i % kBridges);
  }

  Spot any_spot() {
    const Street street = dice_.pick(streets_);
    return street.at(dice_.between(0, kSteps));
  }

  /// By Bellman and Ford, over single steps.
  [[nodiscard]] std::map<Spot, std::int64_t> times_from(Spot start, RangeSet closed) const {
    std::map<Spot, std::int64_t> times = {{start, 0}};
    bool has_changed = true;
    const auto go = [&](Spot from, Spot to, std::int64_t seconds) {
      if (!times.contains(from)) return;
      const std::int64_t time = times[from] + seconds;
      if (time > limit_ || (times.contains(to) && times[to] <= time)) return;
      times[to] = time;
      has_changed = true;
    };
    while (std::exchange(has_changed, false)) {
      for (const Street& street : streets_) {
        for (std::int64_t i = 0; i < kSteps && (street.bridge & closed) == 0; ++i) {
          go(street.at(i), street.at(i + 1), street.seconds);
          if (!street.is_one_way) go(street.at(i + 1), street.at(i), street.seconds);
        }
      }
    }
    return times;
  }

  [[nodiscard]] std::vector<RangeSet> holders_without(RangeSet closed) const {
    std::vector<RangeSet> holders(kHomes);
    for (std::size_t station = 0; station < kStations; ++station) {
      const auto times = times_from(stations_[station], closed);
      for (std::size_t home = 0; home < kHomes; ++home)
        holders[home] |= times.contains(homes_[home]) ? only(station) : 0;
    }
    return holders;
  }

  static Point place_of(Spot spot) {
    return {.x = kMetres * static_cast<double>(spot.first), .y = kMetres * static_cast<double>(spot.second)};
  }

  static DataFrame frame_of(const std::vector<Spot>& spots) {
    std::vector<double> xs;
    std::vector<double> ys;
    for (const Spot& spot : spots) {
      xs.push_back(place_of(spot).x);
      ys.push_back(place_of(spot).y);
    }
    return {.columns = {{.name = "x", .values = xs}, {.name = "y", .values = ys}}};
  }

  [[nodiscard]] DataFrame frame_of_streets() const {
    std::vector<double> speeds;
    std::vector<std::string> one_ways;
    std::vector<std::string> bridges;
    std::vector<DataFrame::Geometry> lines;
    for (const Street& street : streets_) {
      speeds.push_back(3.6 * kMetres / static_cast<double>(street.seconds));
      one_ways.emplace_back(street.is_one_way ? "yes" : "no");
      bridges.push_back(street.bridge == 0 ? "" : fmt::format("b{}", list_of(street.bridge)[0] - kStations));
      lines.emplace_back(
          std::vector<std::vector<Point>>{{place_of(street.at(0)), place_of(street.at(kSteps))}});
    }
    return {.columns = {{.name = "kmh", .values = speeds},
                        {.name = "oneway", .values = one_ways},
                        {.name = "bridge", .values = bridges}},
            .geometry = lines};
  }

  Dice dice_;
  std::int64_t limit_;  // In seconds.
  std::vector<Street> streets_;
  std::vector<Spot> stations_;
  std::vector<Spot> homes_;
  std::vector<std::vector<RangeSet>> holders_;  // Of each home, for each set of closed bridges.
};

/// But for the last few bits of a sum of fractions.
inline bool is_same_weight(Weight a, Weight b) { return a <= b * (1 + 1e-15L) && b <= a * (1 + 1e-15L); }

}  // namespace maxexposure::test

// Changed copies of a coverage: without failed ranges, and with needs, supplies, causes or fragile roads.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"
#include "model/exposure.hpp"
#include "model/fragile_roads.hpp"
#include "model/precision.hpp"
#include "support/sum.hpp"

namespace maxexposure {
namespace {

auto order_of(const Dependency& dependency) { return std::tie(dependency.cause, dependency.range); }

}  // namespace

/// Points that stay together.
struct CoverageBuilder::Piece {
  Index list;  // The group that has its ranges.
  Supply need;
  double weight;
  std::size_t points;
};

/// Pieces with the same list and need become one group, unless they stay apart. The result's points are the
/// pieces, and it is not added up yet.
Coverage CoverageBuilder::gather(const Coverage& lists, std::span<const Piece> pieces, bool stay_apart) {
  const auto key_of = [&](Index piece) {
    return std::uint64_t{pieces[piece].list} << 32U | pieces[piece].need;
  };
  std::vector<std::pair<std::uint64_t, Index>> order(pieces.size());
  for (Index piece = 0; piece < pieces.size(); ++piece) order[piece] = {key_of(piece), piece};
  std::ranges::sort(order);

  Coverage coverage;
  coverage.starts_ = {0};
  coverage.group_of_point_.resize(pieces.size());
  Sum weight;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Piece& piece = pieces[order[i].second];
    if (stay_apart || i == 0 || order[i].first != order[i - 1].first) {
      const std::span ranges = lists.ranges_of(piece.list);
      coverage.ranges_.insert(coverage.ranges_.end(), ranges.begin(), ranges.end());
      coverage.starts_.push_back(coverage.ranges_.size());
      coverage.needs_.push_back(piece.need);
      coverage.weights_.emplace_back();
      coverage.point_counts_.emplace_back();
      weight = {};
    }
    weight.add(piece.weight);
    coverage.weights_.back() = weight.value();
    coverage.point_counts_.back() += piece.points;
    coverage.point_count_ += piece.points;
    coverage.group_of_point_[order[i].second] = static_cast<Index>(coverage.group_count() - 1);
  }
  return coverage;
}

/// Sorts the points into groups anew, by these needs.
Coverage CoverageBuilder::split(const Coverage& coverage, std::span<const Supply> needs,
                                std::span<const double> weights, bool stay_apart) {
  if (!coverage.has_points()) throw InputError("a merged coverage has no points to tell apart");
  if (needs.size() != coverage.point_count())
    throw InputError(fmt::format("{} needs for {} points", needs.size(), coverage.point_count()));
  const CoverageBuilder weighed(coverage.point_count(), coverage.range_count(), weights);

  std::vector<Index> first_alike(coverage.group_count());
  for (Index group = 1; group < coverage.group_count(); ++group) {
    const bool is_alike = std::ranges::equal(coverage.ranges_of(group), coverage.ranges_of(group - 1));
    first_alike[group] = is_alike ? first_alike[group - 1] : group;
  }
  std::vector<Piece> pieces(coverage.point_count());
  for (Index point = 0; point < pieces.size(); ++point) {
    pieces[point] = {.list = first_alike[coverage.group_of(point)],
                     .need = needs[point],
                     .weight = weights.empty() ? 1 : weights[point],
                     .points = 1};
  }
  Coverage parted = gather(coverage, pieces, stay_apart);
  parted.whole_weights_ = weighed.has_whole_weights_;
  copy_rules(coverage, parted);
  if (std::abs(parted.total_weight() - coverage.total_weight()) >
      kPromisedTolerance * coverage.total_weight())
    throw InputError("the weights are not those that the coverage was made with");
  return parted;
}

void CoverageBuilder::copy_rules(const Coverage& from, Coverage& to) {
  to.range_count_ = from.range_count_;
  to.supplies_ = from.supplies_;
  to.asset_count_ = from.asset_count_;
  to.dependencies_ = from.dependencies_;
  to.losable_ = from.losable_;
  to.roads_ = from.roads_;
  add_up(to);
}

Coverage CoverageBuilder::without(const Coverage& coverage, std::span<const Index> failed) {
  const std::vector<Index> gone = Network(coverage).with_consequences(failed);
  const std::vector<char> is_gone = flags_of(coverage, gone);
  std::vector<std::vector<Index>> out_of_reach(coverage.roads_ ? coverage.group_count() : 0);
  if (coverage.roads_) {
    for (const Pair pair : coverage.roads_->parted_pairs(gone))
      out_of_reach[coverage.group_of(pair.point)].push_back(pair.range);
  }

  Part part;
  std::vector<Index> ranges;
  for (Index group = 0; group < coverage.group_count(); ++group) {
    ranges.clear();
    for (const Index range : coverage.ranges_of(group)) {
      if (is_gone[range] == 0 &&
          (out_of_reach.empty() || std::ranges::count(out_of_reach[group], range) == 0))
        ranges.push_back(range);
    }
    part.add(group, part.group_of(ranges));
  }
  // Each old group stands in for its points, which are put back afterwards.
  const Coverage lists =
      CoverageBuilder(coverage.group_count(), coverage.range_count(), {}).build({&part, 1}, 1);
  std::vector<Piece> pieces(coverage.group_count());
  for (Index group = 0; group < pieces.size(); ++group) {
    pieces[group] = {.list = lists.group_of(group),
                     .need = coverage.need_of(group),
                     .weight = coverage.weight_of(group),
                     .points = coverage.point_count_of(group)};
  }
  Coverage rest = gather(lists, pieces, coverage.roads_ != nullptr);
  const std::vector<Index> new_group = std::exchange(rest.group_of_point_, coverage.group_of_point_);
  for (Index& group : rest.group_of_point_) group = new_group[group];
  rest.whole_weights_ = coverage.whole_weights_;
  copy_rules(coverage, rest);
  // What has failed cannot fail again.
  std::erase_if(rest.dependencies_, [&](const Dependency& each) { return is_gone[each.range] != 0; });
  if (rest.roads_) rest.roads_ = rest.roads_->without(gone);
  return rest;
}

Coverage CoverageBuilder::with_needs(const Coverage& coverage, std::span<const Supply> needs,
                                     std::span<const double> weights) {
  return split(coverage, needs, weights, coverage.roads_ != nullptr);
}

Coverage CoverageBuilder::with_roads(const Coverage& coverage, std::shared_ptr<const FragileRoads> roads,
                                     std::span<const double> weights) {
  std::vector<Supply> needs;
  needs.reserve(coverage.group_of_point_.size());
  for (const Index group : coverage.group_of_point_) needs.push_back(coverage.need_of(group));
  Coverage parted = split(coverage, needs, weights, true);
  parted.roads_ = std::move(roads);
  return parted;
}

Coverage Coverage::without(std::span<const Index> failed) const {
  return CoverageBuilder::without(*this, failed);
}

Coverage Coverage::with_need(Supply need) const {
  Coverage needy = *this;
  needy.needs_.assign(group_count(), need);
  // Groups that differed only in their needs become one.
  if (!needs_.empty()) return needy.without({});
  CoverageBuilder::add_up(needy);
  return needy;
}

Coverage Coverage::with_needs(std::span<const Supply> needs, std::span<const double> weights) const {
  return CoverageBuilder::with_needs(*this, needs, weights);
}

Coverage Coverage::with_supplies(std::span<const Supply> supplies) const {
  if (supplies.size() != first_asset())
    throw InputError(fmt::format("{} supplies for {} ranges", supplies.size(), first_asset()));
  Coverage supplied = *this;
  supplied.supplies_.assign(supplies.begin(), supplies.end());
  if (std::ranges::all_of(supplies, [](Supply supply) { return supply == 1; })) supplied.supplies_.clear();
  CoverageBuilder::add_up(supplied);
  return supplied;
}

Coverage Coverage::with_causes(std::size_t asset_count, std::span<const Dependency> dependencies,
                               Losable losable) const {
  if (asset_count > kMostItems - first_asset())
    throw LimitError(fmt::format("more than {} ranges and assets", kMostItems));
  if (roads_ && asset_count < asset_count_) throw InputError("the fragile roads must stay among the assets");
  Coverage linked = *this;
  linked.range_count_ = first_asset() + asset_count;
  linked.asset_count_ = asset_count;
  linked.losable_ = losable;
  std::vector<Dependency>& links = linked.dependencies_;
  links.clear();
  for (const Dependency& each : dependencies) {
    if (std::max(each.range, each.cause) >= linked.range_count_) {
      throw InputError(fmt::format("the dependency of {} on {} is outside {} ranges and assets", each.range,
                                   each.cause, linked.range_count_));
    }
    if (each.range != each.cause) links.push_back(each);
  }
  std::ranges::sort(links,
                    [](const Dependency& a, const Dependency& b) { return order_of(a) < order_of(b); });
  links.erase(std::ranges::unique(links).begin(), links.end());
  return linked;
}

}  // namespace maxexposure

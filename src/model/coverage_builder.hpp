// The one way to make a Coverage. Every source (shapes, pairs, hypergraphs) says which ranges hold each
// point; the builder validates the weights, merges the points into groups and puts those in order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "maxexposure/solve.hpp"
#include "model/set_table.hpp"

namespace maxexposure {

/// The most points, and the most ranges.
inline constexpr std::size_t kMostItems = 2'000'000'000;

class CoverageBuilder {
 public:
  /// A share of the points, for one thread at a time.
  class Part {
   public:
    void reserve(std::size_t point_count) { members_.reserve(point_count); }
    /// The part's number for the points in just these ranges, which are ascending. It must be given a point.
    Index group_of(std::span<const Index> ranges) { return groups_.intern(ranges); }
    /// Each point is added once, to one part.
    void add(Index point, Index group) { members_.push_back({.point = point, .group = group}); }
    /// The same with its short weight, if the builder has those, or else 0. A part uses one of the two.
    void add(Index point, Index group, std::uint32_t weight) {
      add(point, group);
      if (group >= sums_.size()) sums_.resize(2 * std::size_t{group} + 64);
      sums_[group] += weight;
    }

   private:
    friend class CoverageBuilder;
    struct Member {
      Index point;
      Index group;
    };
    SetTable groups_;
    std::vector<Member> members_;
    std::vector<std::uint64_t> sums_;
  };

  /// `weights` must outlive the builder.
  CoverageBuilder(std::size_t point_count, std::size_t range_count, std::span<const double> weights);

  /// The weights, if all are whole and under 2^32, and else none.
  [[nodiscard]] std::span<const double> short_weights() const {
    return are_short_ ? weights_ : weights_.first(0);
  }

  /// Weights are added in the order of the parts and their points, so those must not depend on the threads.
  [[nodiscard]] Coverage build(std::span<const Part> parts, unsigned threads) const;

  /// A coverage's contents, as its accessors describe them.
  struct Groups {
    std::size_t range_count = 0;            // Without any assets.
    std::vector<std::size_t> starts = {0};  // Of each group's ranges, and then their end.
    std::vector<Index> ranges = {};
    std::vector<double> weights = {};
    std::vector<std::size_t> point_counts = {};
    std::vector<Index> group_of_point = {};  // May be empty.
    bool has_whole_weights = true;
    std::vector<Supply> needs = {};  // May be empty.
    bool are_points_apart = false;   // As for fragile roads.
  };
  /// Throws InputError unless they are a valid coverage.
  static Coverage from_groups(Groups groups);

  /// From the points that each range holds, each once and in any order.
  static Coverage from_ranges(std::size_t point_count, std::vector<std::vector<Index>> points_of_ranges,
                              std::span<const double> weights, unsigned threads, const OnStep& on_step);

  // coverage_changes.cpp has these, with the members of Coverage that make a changed copy.
  /// See `Coverage::without`.
  static Coverage without(const Coverage& coverage, std::span<const Index> failed);
  /// See `Coverage::with_needs`.
  static Coverage with_needs(const Coverage& coverage, std::span<const Supply> needs,
                             std::span<const double> weights);
  /// The same coverage, where the loss of some of its assets closes roads. It must have its points, and
  /// `weights` are theirs. Each point becomes a group, as a closed road can part any two.
  static Coverage with_roads(const Coverage& coverage, std::shared_ptr<const FragileRoads> roads,
                             std::span<const double> weights);
  /// Gives `to` the supplies and the causes of `from`, which has the same ranges.
  static void copy_rules(const Coverage& from, Coverage& to);
  /// Works out what follows from the rest of a coverage. Throws LimitError for too much weight.
  static void add_up(Coverage& coverage);

 private:
  struct Tally;

  void tally(const Part& part, const Index* numbers, std::span<Index> group_of_point, Tally* tallies) const;
  struct Piece;
  static Coverage gather(const Coverage& lists, std::span<const Piece> pieces, bool stay_apart);
  static Coverage split(const Coverage& coverage, std::span<const Supply> needs,
                        std::span<const double> weights, bool stay_apart);

  std::size_t point_count_;
  std::size_t range_count_;
  std::span<const double> weights_;
  bool has_whole_weights_ = true;
  bool are_short_ = false;
};

}  // namespace maxexposure

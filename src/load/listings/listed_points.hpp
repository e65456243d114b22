// The points that a table of pairs or a matrix lists, with what a file of POINTS adds.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dataset/records.hpp"
#include "load/records/input_reader.hpp"
#include "load/records/needs.hpp"
#include "load/source/ids.hpp"

namespace maxexposure {

class ListedPoints {
 public:
  /// `id` is the listing's column of points; without one, its rows are those of POINTS in order. This drops
  /// the rows of points that were not chosen, so it comes before any other pass over the listing.
  ListedPoints(InputReader& reader, Table& listing, std::optional<Column> id);

  /// The last pass that rejects rows of the listing. It drops them all.
  Kept read_listing();
  [[nodiscard]] Index point_of(std::size_t row) const { return point_of_row_[row]; }
  [[nodiscard]] std::span<const Index> point_of_row() const { return point_of_row_; }
  /// Empty for 1 each.
  [[nodiscard]] std::span<const double> weights() const { return sources_.weights; }

  /// Builds the coverage, and fills in what concerns the points. The ranges' ids must be there.
  void cover(std::span<const Pair> pairs, Dataset& dataset);
  /// The last step. Records with columns and no table are of the listing.
  void keep(Records ranges, Dataset& dataset);

 private:
  void read_table();
  void drop_unchosen(std::optional<Column> key);
  [[nodiscard]] std::string id_in(const Row& row) const;
  void settle_listed_weights(std::span<const double> values);
  void note_lost_points() const;

  InputReader& reader_;
  Table& listing_;
  std::optional<Column> id_;
  Table* table_ = nullptr;  // That of POINTS.
  Numbering points_;
  std::vector<Index> point_of_row_;
  std::vector<std::size_t> first_rows_;
  bool is_weight_listed_ = true;
  std::optional<Column> weight_;  // In the listing if so, else in the table.
  std::optional<PointNeeds> needs_;
  std::string description_;
  Sources sources_;
};

}  // namespace maxexposure

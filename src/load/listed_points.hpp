// The points that a table of pairs or a matrix lists, with what a file of POINTS adds.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "dataset/records.hpp"
#include "load/ids.hpp"

namespace maxexposure {

class ListedPoints {
 public:
  /// `id` is the listing's column of points.
  ListedPoints(Reader& reader, const Table& listing, Column id);

  [[nodiscard]] Index point_of(std::size_t row) const { return point_of_row_[row]; }

  /// Builds the coverage, and fills in what concerns the points. The ranges' ids must be there.
  void finish(std::span<const Pair> pairs, Records ranges, Dataset& dataset);

 private:
  void read_table();
  [[nodiscard]] Ids table_ids(const Table& table) const;
  void read_listing();
  void read_listed_weights();

  Reader& reader_;
  const Table& listing_;
  Column id_;
  const Table* table_ = nullptr;  // That of POINTS.
  Numbering points_;
  std::vector<Index> point_of_row_;
  std::vector<std::size_t> first_rows_;
  bool is_weight_listed_ = true;
  std::optional<Column> weight_;  // In the listing if so, else in the table.
  std::string source_;
  Sources sources_;
};

/// The value of --within, if it is given. Throws UsageError.
std::optional<double> reach_of(const InputOptions& options);

}  // namespace maxexposure

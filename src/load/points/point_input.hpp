// The points of a layout, from a table or a raster.
#pragma once

#include <optional>
#include <vector>

#include "dataset/records.hpp"
#include "load/records/input_reader.hpp"
#include "load/source/places.hpp"

namespace maxexposure {

class PointInput {
 public:
  /// Opens the file, and finds the columns.
  explicit PointInput(InputReader& reader);

  /// None for a raster.
  [[nodiscard]] const std::optional<Places>& places() const { return places_; }
  [[nodiscard]] Claim claim() const;

  /// The places, brought from the settled claim's system to `crs`. `sources` gets the weights, and the places
  /// as they were: a sample of them, unless the options keep rows.
  std::vector<Point> read(const Claim& claim, const std::optional<Crs>& crs, Dataset& dataset,
                          Sources& sources);

 private:
  std::vector<Point> read_table(const Places& places, const Claim& claim, const std::optional<Crs>& crs,
                                Dataset& dataset, Sources& sources);
  std::vector<Point> read_cells(const Claim& claim, const std::optional<Crs>& crs, Dataset& dataset,
                                Sources& sources);
  void keep(const std::vector<Point>& places, Sources& sources) const;

  InputReader& reader_;
  Raster* raster_;
  std::optional<Places> places_;
};

}  // namespace maxexposure

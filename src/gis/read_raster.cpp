// Turns a raster into a point at the centre of each cell with data. Only one block is held at a time.
#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "gis/gis_file.hpp"
#include "gis/open_file.hpp"
#include "gis/srs.hpp"
#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

int band_number(GDALDatasetH dataset, const std::string& chosen, const std::string& name) {
  std::vector<int> fitting;
  const int count = GDAL(GDALGetRasterCount)(dataset);
  for (int number = 1; number <= count; ++number) {
    GDALRasterBandH band = GDAL(GDALGetRasterBand)(dataset, number);
    const bool fits = chosen.empty() ? GDAL(GDALGetRasterColorInterpretation)(band) != GCI_AlphaBand
                                     : chosen == std::to_string(number) ||
                                           key_of(chosen) == key_of(GDAL(GDALGetDescription)(band));
    if (fits) fitting.push_back(number);
  }
  if (fitting.size() == 1) return fitting[0];
  throw InputError(
      fmt::format("{}: it has {}; choose one with --weight, by its number from 1 or its description", name,
                  counted(count, "band")));
}

struct Window {
  int column;
  int row;
  int width;
  int height;
};

class Cells {
 public:
  Cells(OpenFile& file, GDALRasterBandH band, bool skip_invalid, Raster& raster)
      : file_(file),
        band_(band),
        skip_invalid_(skip_invalid),
        raster_(raster),
        scale_(GDAL(GDALGetRasterScale)(band, nullptr)),
        offset_(GDAL(GDALGetRasterOffset)(band, nullptr)) {
    if (GDAL(GDALGetGeoTransform)(file.datasets()[0].get(), grid_.data()) != CE_None) {
      throw InputError(fmt::format("{}: the TIFF file does not say where its cells are", file.name()));
    }
    int has_no_data = 0;
    const double no_data = GDAL(GDALGetRasterNoDataValue)(band, &has_no_data);
    // GDAL's own mask would leave out the value for no data too, but a stored mask takes its place.
    if (has_no_data != 0) no_data_ = no_data;
  }

  void add(const Window& window) {
    values_.resize(std::size_t{1} * window.width * window.height);
    has_data_.resize(values_.size());
    read(band_, window, values_.data(), GDT_Float64);
    read(GDAL(GDALGetMaskBand)(band_), window, has_data_.data(), GDT_Byte);
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (has_data_[i] == 0 || std::isnan(values_[i]) || values_[i] == no_data_) continue;
      add_cell(window.column + static_cast<int>(i % window.width),
               window.row + static_cast<int>(i / window.width), values_[i] * scale_ + offset_);
    }
    if (raster_.values.size() > kMostItems)
      throw LimitError(fmt::format("{}: more than {} with data", file_.name(), counted(kMostItems, "cell")));
  }

  /// GDAL would keep the blocks that were read.
  void forget() const {
    GDAL(GDALFlushRasterCache)(GDAL(GDALGetMaskBand)(band_));
    GDAL(GDALFlushCache)(file_.datasets()[0].get());
  }

 private:
  void read(GDALRasterBandH band, const Window& w, void* buffer, GDALDataType type) {
    const CPLErr outcome = GDAL(GDALRasterIO)(band, GF_Read, w.column, w.row, w.width, w.height, buffer,
                                              w.width, w.height, type, 0, 0);
    file_.scope().check();
    if (outcome != CE_None) throw InputError(fmt::format("{}: cannot read row {}", file_.name(), w.row + 1));
  }

  void add_cell(int column, int row, double value) {
    if (value >= 0 && std::isfinite(value)) {
      const double across = column + 0.5;
      const double down = row + 0.5;
      raster_.centres.push_back({.x = grid_[0] + across * grid_[1] + down * grid_[2],
                                 .y = grid_[3] + across * grid_[4] + down * grid_[5]});
      raster_.values.push_back(value);
      return;
    }
    if (raster_.bad_cells++ > 0) return;
    raster_.first_fault = fmt::format("row {}, column {}: {} is no weight", row + 1, column + 1, value);
    if (!skip_invalid_)
      throw InputError(fmt::format("{}: {}; if it stands for no data, add --skip-invalid", file_.name(),
                                   raster_.first_fault));
  }

  OpenFile& file_;
  GDALRasterBandH band_;
  bool skip_invalid_;
  Raster& raster_;
  double scale_;
  double offset_;
  std::optional<double> no_data_;
  std::array<double, 6> grid_{};
  std::vector<double> values_;
  std::vector<GByte> has_data_;
};

}  // namespace

Raster read_raster(GisFile gis_file, const RasterOptions& options, Notes& notes) {
  OpenFile file(std::move(gis_file), false);
  GDALDatasetH dataset = file.datasets()[0].get();
  const int number = band_number(dataset, options.band, file.name());
  GDALRasterBandH band = GDAL(GDALGetRasterBand)(dataset, number);
  const int width = GDAL(GDALGetRasterXSize)(dataset);
  const int height = GDAL(GDALGetRasterYSize)(dataset);
  Window block{};
  GDAL(GDALGetBlockSize)(band, &block.width, &block.height);
  if (std::uint64_t{1} * width * height > kMostRasterCells ||
      std::uint64_t{1} * block.width * block.height > kMostBlockCells) {
    throw LimitError(fmt::format("{}: more than {}, or {} in a block; cut it to the area of interest",
                                 file.name(), counted(kMostRasterCells, "cell"), readable(kMostBlockCells)));
  }

  Raster raster{.name = file.name(),
                .band = fmt::format("band {}", number),
                .crs = crs_of(GDAL(GDALGetSpatialRef)(dataset))};
  Cells cells(file, band, options.skip_invalid, raster);
  for (Window w{}; w.row < height; w.row += w.height) {
    w.height = std::min(block.height, height - w.row);
    for (w.column = 0; w.column < width; w.column += w.width) {
      w.width = std::min(block.width, width - w.column);
      cells.add(w);
    }
    cells.forget();
  }
  file.scope().add_warnings(notes);
  if (raster.values.empty()) throw InputError(fmt::format("{}: no cell has data", file.name()));
  return raster;
}

}  // namespace maxexposure

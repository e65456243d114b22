// Reads a GeoTIFF. Only one block is held at a time.
#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "gis/gis_file.hpp"
#include "gis/open_file.hpp"
#include "gis/tiff_page.hpp"
#include "maxexposure/errors.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

bool is_alpha(GDALRasterBandH band) { return GDAL(GDALGetRasterColorInterpretation)(band) == GCI_AlphaBand; }

int band_number(GDALDatasetH dataset, const std::string& chosen, const std::string& flag,
                const std::string& name) {
  std::vector<int> fitting;
  const int count = GDAL(GDALGetRasterCount)(dataset);
  for (int number = 1; number <= count; ++number) {
    GDALRasterBandH band = GDAL(GDALGetRasterBand)(dataset, number);
    const bool fits = chosen.empty() ? !is_alpha(band)
                                     : chosen == std::to_string(number) ||
                                           key_of(chosen) == key_of(GDAL(GDALGetDescription)(band));
    if (fits) fitting.push_back(number);
  }
  if (fitting.size() == 1) return fitting[0];
  throw InputError(fmt::format("{}: it has {}; choose one with {}, by its number from 1 or its description",
                               name, counted(count, "band"), flag));
}

struct Window {
  int column;
  int row;
  int width;
  int height;
};

Window block_of(GDALRasterBandH band, const std::string& name) {
  Window block{};
  GDAL(GDALGetBlockSize)(band, &block.width, &block.height);
  if (std::uint64_t{1} * GDAL(GDALGetRasterBandXSize)(band) * GDAL(GDALGetRasterBandYSize)(band) >
          kMostRasterCells ||
      std::uint64_t{1} * block.width * block.height > kMostBlockCells) {
    throw LimitError(fmt::format("{}: more than {}, or {} in a block; cut it to the area of interest", name,
                                 counted(kMostRasterCells, "cell"), readable(kMostBlockCells)));
  }
  return block;
}

/// The bands that are 0 where a cell has no data.
class Masks {
 public:
  Masks(OpenFile& file, const TiffPage& page, int number, Notes& notes) : page_(page) {
    GDALDatasetH dataset = file.dataset();
    GDALRasterBandH band = GDAL(GDALGetRasterBand)(dataset, number);
    const int flags = GDAL(GDALGetMaskFlags)(band);
    if (flags != GMF_ALL_VALID && (flags != GMF_PER_DATASET || !page.is_one_of_several))
      bands_.push_back(GDAL(GDALGetMaskBand)(band));
    if (page.mask) {
      bands_.push_back(GDAL(GDALGetRasterBand)(page.mask->dataset(), 1));
      block_of(bands_.back(), page.name);
    }
    // GDAL's own mask heeds only an alpha band of small whole numbers, and none beside a value for no data.
    for (int other = 1; other <= GDAL(GDALGetRasterCount)(dataset); ++other) {
      GDALRasterBandH alpha = GDAL(GDALGetRasterBand)(dataset, other);
      if (other != number && is_alpha(alpha)) bands_.push_back(alpha);
    }
    for (const char* const ending : {".msk", ".MSK"}) {
      const std::string path = file.path() + ending;
      if (file_ || !size_through_gdal(path)) continue;
      // Any other kind than TIFF could name further files.
      if (const std::string start = read_through_gdal(path, 2).value_or(""); start == "II" || start == "MM") {
        add_file(path, file.name() + ending, band, number);
      } else {
        notes.push_back(fmt::format(
            "{}{}: this mask is no TIFF file, so it is not applied; apply it in a GIS", file.name(), ending));
      }
    }
  }

  [[nodiscard]] const std::vector<GDALRasterBandH>& bands() const { return bands_; }
  void check() const {
    if (page_.mask) page_.mask->scope().check();
    if (file_) file_->scope().check();
  }

 private:
  void add_file(const std::string& path, const std::string& name, GDALRasterBandH band, int number) {
    file_ =
        std::make_unique<OpenFile>(GisFile{.format = GisFormat::geotiff, .name = name, .path = path}, false);
    GDALDatasetH dataset = file_->dataset();
    const int count = GDAL(GDALGetRasterCount)(dataset);
    if ((count != 1 && count < number) ||
        GDAL(GDALGetRasterXSize)(dataset) != GDAL(GDALGetRasterBandXSize)(band) ||
        GDAL(GDALGetRasterYSize)(dataset) != GDAL(GDALGetRasterBandYSize)(band))
      throw InputError(fmt::format("{}: this mask is of another size than its raster", name));
    bands_.push_back(GDAL(GDALGetRasterBand)(dataset, count == 1 ? 1 : number));
    block_of(bands_.back(), name);
  }

  const TiffPage& page_;
  std::unique_ptr<OpenFile> file_;
  std::vector<GDALRasterBandH> bands_;
};

class Blocks {
 public:
  Blocks(OpenFile& file, const TiffPage& page, int number, Notes& notes)
      : file_(file),
        band_(GDAL(GDALGetRasterBand)(file.dataset(), number)),
        masks_(file, page, number, notes),
        scale_(GDAL(GDALGetRasterScale)(band_, nullptr)),
        offset_(GDAL(GDALGetRasterOffset)(band_, nullptr)) {
    int has_no_data = 0;
    const double no_data = GDAL(GDALGetRasterNoDataValue)(band_, &has_no_data);
    // GDAL's own mask would leave out the value for no data too, but a stored mask takes its place.
    if (has_no_data != 0) no_data_ = no_data;
    // Before 3.7, GDAL hands these over as if they had no sign.
    const char* const type = GDAL(GDALGetMetadataItem)(band_, "PIXELTYPE", "IMAGE_STRUCTURE");
    has_signed_bytes_ = type != nullptr && std::string_view(type) == "SIGNEDBYTE";
  }

  void add(const Window& window, Raster& raster) {
    read(band_, window, values_);
    for (GDALRasterBandH mask : masks_.bands()) {
      read(mask, window, mask_);
      for (std::size_t i = 0; i < values_.size(); ++i) values_[i] = mask_[i] > 0 ? values_[i] : std::nan("");
    }
    auto next = values_.begin();
    for (int row = window.row; row < window.row + window.height; ++row) {
      for (int column = window.column; column < window.column + window.width; ++column, ++next) {
        const double value = has_signed_bytes_ && *next > 127 ? *next - 256 : *next;
        if (!std::isnan(value) && value != no_data_) raster.add(column, row, value * scale_ + offset_);
      }
    }
  }

  /// GDAL would keep the blocks that were read.
  void forget() const {
    for (GDALRasterBandH mask : masks_.bands()) GDAL(GDALFlushRasterCache)(mask);
    GDAL(GDALFlushCache)(file_.dataset());
  }

 private:
  void read(GDALRasterBandH band, const Window& w, std::vector<double>& values) {
    values.resize(std::size_t{1} * w.width * w.height);
    const CPLErr outcome = GDAL(GDALRasterIO)(band, GF_Read, w.column, w.row, w.width, w.height,
                                              values.data(), w.width, w.height, GDT_Float64, 0, 0);
    file_.scope().check();
    if (outcome != CE_None) throw InputError(fmt::format("{}: cannot read row {}", file_.name(), w.row + 1));
    masks_.check();
  }

  OpenFile& file_;
  GDALRasterBandH band_;
  Masks masks_;
  double scale_;
  double offset_;
  double no_data_ = std::nan("");  // Which equals no value.
  bool has_signed_bytes_;
  std::vector<double> values_;
  std::vector<double> mask_;
};

}  // namespace

Raster read_geotiff(GisFile gis_file, const LayerChoice& page, const RasterOptions& options, Notes& notes) {
  OpenFile file(std::move(gis_file), false);
  const TiffPage chosen = open_page(file, page, options);
  GDALDatasetH dataset = file.dataset();
  const int number = band_number(dataset, chosen.band, options.band_flag, chosen.name);
  const Window block = block_of(GDAL(GDALGetRasterBand)(dataset, number), chosen.name);
  if (!chosen.grid)
    throw InputError(fmt::format("{}: the TIFF file does not say where its cells are", chosen.name));
  Raster raster{.name = chosen.name,
                .options = options,
                .band = fmt::format("band {}", number),
                .crs = chosen.crs,
                .grid = *chosen.grid};

  const int width = GDAL(GDALGetRasterXSize)(dataset);
  const int height = GDAL(GDALGetRasterYSize)(dataset);
  Blocks blocks(file, chosen, number, notes);
  for (Window w{}; w.row < height; w.row += w.height) {
    w.height = std::min(block.height, height - w.row);
    for (w.column = 0; w.column < width; w.column += w.width) {
      w.width = std::min(block.width, width - w.column);
      blocks.add(w, raster);
    }
    blocks.forget();
  }
  file.scope().add_warnings(notes);
  raster.finish();
  return raster;
}

}  // namespace maxexposure

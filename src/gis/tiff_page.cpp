#include "gis/tiff_page.hpp"

#include <cstdlib>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "gis/crs.hpp"
#include "gis/srs.hpp"
#include "maxexposure/errors.hpp"
#include "platform/path.hpp"

namespace maxexposure {
namespace {

using CellGrid = std::array<double, 6>;

/// The number of each page among all images. GDAL lists none where there is only one.
std::vector<int> page_images(GDALDatasetH dataset) {
  constexpr std::string_view kStart = "_NAME=GTIFF_DIR:";
  std::vector<int> images;
  for (CSLConstList item = GDAL(GDALGetMetadata)(dataset, "SUBDATASETS"); item != nullptr && *item != nullptr;
       ++item) {
    if (const std::size_t at = std::string_view(*item).find(kStart); at != std::string_view::npos)
      images.push_back(static_cast<int>(std::strtol(*item + at + kStart.size(), nullptr, 10)));
  }
  return images;
}

/// The first that exists. An ending may take the place of the raster's, or follow it.
std::optional<std::string> file_beside(const std::string& raster, const std::vector<std::string>& endings) {
  const std::string base = raster.substr(0, raster.size() - as_path(raster).extension().string().size());
  for (const std::string& ending : endings) {
    for (const std::string& path : {base + ending, raster + ending}) {
      if (size_through_gdal(path)) return path;
    }
  }
  return std::nullopt;
}

std::optional<CellGrid> own_grid(GDALDatasetH dataset) {
  CellGrid grid{};
  return GDAL(GDALGetGeoTransform)(dataset, grid.data()) == CE_None ? std::optional(grid) : std::nullopt;
}

std::optional<CellGrid> world_file_grid(const OpenFile& file) {
  const std::optional<std::string> path =
      file_beside(file.path(), {".tfw", ".TFW", ".tifw", ".TIFW", ".tiffw", ".TIFFW", ".wld", ".WLD"});
  if (!path) return std::nullopt;
  CellGrid grid{};
  if (GDAL(GDALLoadWorldFile)(path->c_str(), grid.data()) != 0) return grid;
  throw InputError(fmt::format("{}: its world file {} does not hold the six numbers of a grid", file.name(),
                               in_quotes(as_path(*path).filename().string())));
}

/// A world file has no system, so a .prj file often goes with it.
std::optional<Crs> prj_crs(const OpenFile& file) {
  const std::optional<std::string> path = file_beside(file.path(), {".prj", ".PRJ"});
  return path ? crs_in_prj(read_through_gdal(*path, kMebibyte).value_or("")) : std::nullopt;
}

std::pair<int, int> cell_counts(GDALDatasetH dataset) {
  return {GDAL(GDALGetRasterXSize)(dataset), GDAL(GDALGetRasterYSize)(dataset)};
}

/// Among the images from a page to the next, it is the one of the page's size. Null if there is none.
std::unique_ptr<OpenFile> mask_of_page(const OpenFile& file, const std::vector<int>& images,
                                       std::size_t page) {
  constexpr int kMostOwnImages = 64;
  const bool is_last = page + 1 == images.size();
  auto mask = std::make_unique<OpenFile>(
      GisFile{.format = GisFormat::geotiff, .name = file.name(), .path = file.path()}, false);
  for (int image = images[page] + 1; image < (is_last ? images[page] + kMostOwnImages : images[page + 1]);
       ++image) {
    try {
      mask->turn_to(image);
    } catch (const InputError&) {
      if (is_last) break;  // GDAL has no other way to tell where the images end.
      throw;
    }
    if (cell_counts(mask->dataset()) == cell_counts(file.dataset())) return mask;
  }
  return nullptr;
}

}  // namespace

TiffPage open_page(OpenFile& file, const LayerChoice& choice, const RasterOptions& options) {
  TiffPage page{.name = file.name(),
                .band = options.band,
                .crs = crs_of(GDAL(GDALGetSpatialRef)(file.dataset())),
                .grid = {}};
  std::optional<CellGrid> grid = own_grid(file.dataset());
  if (!grid) grid = world_file_grid(file);
  if (!page.crs) page.crs = prj_crs(file);

  const std::vector<int> images = page_images(file.dataset());
  if (images.size() > 1) {
    std::vector<std::string> names(images.size());
    for (std::size_t i = 0; i < names.size(); ++i) names[i] = std::to_string(i + 1);
    const std::size_t slash = options.tests ? choice.name.find('/') : std::string::npos;
    const std::size_t chosen =
        LayerChoice{.name = choice.name.substr(0, slash), .option = choice.option}.one_of(names, file.name(),
                                                                                          "page");
    page.name = fmt::format("{} (page {})", file.name(), chosen + 1);
    if (options.tests) page.band = slash == std::string::npos ? "" : choice.name.substr(slash + 1);

    // Often only the first page says where it is, which then holds for all of its size.
    const std::pair first_counts = cell_counts(file.dataset());
    if (images[chosen] > 1) file.turn_to(images[chosen]);
    if (const std::optional<CellGrid> own = own_grid(file.dataset());
        own || cell_counts(file.dataset()) != first_counts)
      grid = own;
    if (std::optional<Crs> own = crs_of(GDAL(GDALGetSpatialRef)(file.dataset()))) page.crs = std::move(own);
    page.is_one_of_several = true;
    page.mask = mask_of_page(file, images, chosen);
  } else if (!options.tests) {
    choice.refuse(file.name());
  }
  page.grid = grid;
  return page;
}

}  // namespace maxexposure

// Which image of a TIFF file is read, and where its cells are.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>

#include "gis/open_file.hpp"

namespace maxexposure {

struct TiffPage {
  std::string name;  // With that of the file.
  std::string band;  // As the user chose it, or empty.
  std::optional<Crs> crs;
  std::optional<std::array<double, 6>> grid;  // None if no file says where its cells are.
  bool is_one_of_several = false;
  std::unique_ptr<OpenFile> mask = {};  // Of such a page. GDAL gives any mask in the file to the first.
};

/// Makes the chosen page the file's dataset. Overviews and masks are no pages. Where the choice names a band
/// too, "2/1" is the first of the second page. Throws InputError if it is open which page.
TiffPage open_page(OpenFile& file, const LayerChoice& choice, const RasterOptions& options);

}  // namespace maxexposure

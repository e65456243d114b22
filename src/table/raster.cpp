#include "table/raster.hpp"

#include <cmath>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "model/coverage_builder.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

void drop_zeros(Raster& raster) {
  std::size_t size = 0;
  for (std::size_t i = 0; i < raster.values.size(); ++i) {
    if (raster.values[i] == 0) continue;
    raster.centres[size] = raster.centres[i];
    raster.values[size++] = raster.values[i];
  }
  raster.centres.resize(size);
  raster.values.resize(size);
}

}  // namespace

void Raster::add(std::size_t column, std::size_t row, double value) {
  constexpr std::size_t kMostZerosKept = 100'000;
  if (choice) {
    choice->add(column, row, value);
  } else if (value == 0 && !options.keeps_zeros && ++zeros_seen > kMostZerosKept) {
    if (zero_cells == 0) drop_zeros(*this);
    zero_cells = zeros_seen;
  } else if (value >= 0 && std::isfinite(value)) {
    if (values.size() == kMostItems)
      throw LimitError(fmt::format("{}: more than {} with data", name, counted(kMostItems, "cell")));
    centres.push_back(
        place_in_grid(grid, {.x = static_cast<double>(column) + 0.5, .y = static_cast<double>(row) + 0.5}));
    values.push_back(value);
  } else if (bad_cells++ == 0) {
    first_fault = fmt::format("row {}, column {}: {} is no weight", row + 1, column + 1, value);
    if (!options.skip_invalid)
      throw InputError(
          fmt::format("{}: {}; if it stands for no data, add --skip-invalid", name, first_fault));
  }
}

void Raster::finish() const {
  if (choice ? !choice->has_data() : values.empty() && zero_cells == 0)
    throw InputError(fmt::format("{}: no cell has data", name));
}

}  // namespace maxexposure

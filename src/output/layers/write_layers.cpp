// Chooses the writer by the path's ending.
#include <algorithm>

#include <fmt/core.h>

#include "answers/description.hpp"
#include "maxexposure/output.hpp"
#include "output/layers/writers.hpp"
#include "platform/file.hpp"

namespace maxexposure {
namespace {

using Writer = void (*)(std::span<const Features>, StagedFile&);

Writer writer_for(const std::string& path) {
  const std::string ending = ending_of(path);
  if (ending == ".csv") return write_csv;
  return ending == ".gpkg" ? write_geopackage : write_geojson;
}

Output output_of(Layers layers) {
  if (layers == Layers::both) return Output::layers;
  return layers == Layers::points ? Output::point_layer : Output::range_layer;
}

}  // namespace

std::vector<std::string> write_layers(const Dataset& dataset, const Answer& answer, const std::string& path,
                                      Layers layers) {
  check_output(dataset, output_of(layers), path);
  if (layers != Layers::ranges) require_points(dataset);
  const Writer write = writer_for(path);
  const std::unique_ptr description = description_of(dataset, answer);
  const std::vector<Features> tables = features_of(dataset, *description, layers);
  StagedFile file(path, dataset.files);
  write(tables, file);
  if (write == write_geopackage) check_not_open(path);  // It may be open by now.
  file.publish();
  Notes notes = layers == Layers::points ? Notes() : notes_on_places(dataset);
  const auto is_adrift = [](const Features& table) { return table.has_geometry() && !table.crs(); };
  if (write == write_geojson && std::ranges::any_of(tables, is_adrift)) {
    notes.push_back(
        fmt::format("{}: the places have no coordinate system, and a GIS will take them for degrees; name it "
                    "with --crs, or write a .gpkg",
                    display_name(path)));
  }
  return notes;
}

}  // namespace maxexposure

// Seeded networks and the paper's constructions.
#include "maxexposure/generate.hpp"

#include <cstdint>
#include <optional>
#include <type_traits>
#include <variant>

#include "bindings.hpp"
#include "maxexposure/dataset.hpp"

namespace maxexposure::python {
namespace {

/// The kind's place among `Ranges`, and a row of numbers for each shape, or the corners of each polygon.
nb::tuple shapes_of(const GeneratedInstance& instance) {
  const auto convert = []<class Kind>(const std::vector<Kind>& shapes) -> nb::object {
    if constexpr (std::is_trivially_copyable_v<Kind>) {
      return array_of<double>(shapes);
    } else {
      nb::list shells;
      for (const Kind& polygon : shapes) shells.append(array_of<double>(polygon.parts.at(0).shell));
      return shells;
    }
  };
  return nb::make_tuple(instance.layout.ranges.index(), std::visit(convert, instance.layout.ranges));
}

GeneratedInstance network(NetworkPattern pattern, std::size_t ranges, std::size_t points, double depth,
                          NetworkShape shape, const std::vector<double>& on_earth, std::uint64_t seed) {
  NetworkOptions options{
      .pattern = pattern, .ranges = ranges, .points = points, .depth = depth, .shape = shape, .seed = seed};
  if (!on_earth.empty()) options.on_earth = Point{.x = on_earth.at(0), .y = on_earth.at(1)};
  return random_network(options);
}

nb::tuple graph(std::size_t vertices, double alpha, std::size_t planted, double beta, std::uint64_t seed) {
  RandomGraph drawn;
  GeneratedInstance instance;
  {
    const GilRelease released;
    drawn =
        random_graph({.vertices = vertices, .alpha = alpha, .planted = planted, .beta = beta, .seed = seed});
    instance = bipartite_double(drawn.graph);
  }
  return nb::make_tuple(std::move(instance), drawn.planted);
}

}  // namespace

void bind_generate(nb::module_& module) {
  using I = GeneratedInstance;
  nb::class_<I>(module, "Instance")
      .def_ro("range_ids", &I::range_ids)
      .def("places", [](const I& self) { return array_of<double>(self.layout.points); })
      .def("weights", [](const I& self) { return array_of<double>(self.weights); })
      .def("shapes", shapes_of)
      .def("write", write_instance, WithoutGil());
  nb::enum_<NetworkPattern>(module, "Pattern")
      .value("scattered", NetworkPattern::scattered)
      .value("clustered", NetworkPattern::clustered)
      .value("hexagonal", NetworkPattern::hexagonal);
  nb::enum_<NetworkShape>(module, "Shape")
      .value("disk", NetworkShape::disk)
      .value("square", NetworkShape::square);
  module.def("random_network", network, WithoutGil());
  module.def("random_graph", graph);
  module.def("checkerboard", [](const Dataset& from) { return checkerboard(from.coverage); }, WithoutGil());
  module.def(
      "bipartite_double", [](const Dataset& from) { return bipartite_double(from.coverage); }, WithoutGil());
  module.def(
      "convex_polygons", [](const Dataset& from) { return convex_polygons(from.coverage); }, WithoutGil());
}

}  // namespace maxexposure::python

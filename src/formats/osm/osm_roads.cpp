// The ways that may be roads, in two passes: the ways, and then just their nodes, which are a small part of
// all.
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "formats/osm/osm.hpp"
#include "formats/osm/osm_file.hpp"
#include "formats/osm/tag_table.hpp"
#include "maxexposure/errors.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

class RoadsOfFile {
 public:
  explicit RoadsOfFile(const OsmFile& file) : file_(file) {}

  Table read() {
    file_.for_each<osmium::Way>("reading the roads", [&](const osmium::Way& way) { add_way(way); });
    if (tags_.size() == 0) {
      throw InputError(fmt::format(
          "{}: no way has the tag highway, so there are no roads; the extract may be filtered, or cut short",
          file_.name()));
    }
    ways_->places.resize(nodes_.size(), place_of(osmium::Location()));
    file_.for_each<osmium::Node>("reading the roads' nodes",
                                 [&](const osmium::Node& node) { add_node(node); });
    ways_->barrier_tags = barriers_.finish(file_.name(), "node");
    Table table = tags_.finish(file_.name(), "way");
    table.origin.ways = std::move(ways_);
    return table;
  }

 private:
  void add_way(const osmium::Way& way) {
    if (!way.tags().has_key("highway") && !way.tags().has_tag("route", "ferry")) return;
    if (ways_->nodes.size() + way.nodes().size() > kMostRoadCorners) {
      throw LimitError(fmt::format("{}: its roads have more than {}; cut it to the area of interest",
                                   file_.name(), counted(kMostRoadCorners, "corner")));
    }
    tags_.add(way);
    for (const osmium::NodeRef& node : way.nodes()) {
      ways_->nodes.push_back(nodes_.number_of(node.ref()));
      // Some files have the places on the ways, and may then lack the nodes.
      if (!node.location().valid()) continue;
      ways_->places.resize(nodes_.size(), place_of(osmium::Location()));
      ways_->places[ways_->nodes.back()] = place_of(node.location());
    }
    ways_->starts.push_back(ways_->nodes.size());
  }

  void add_node(const osmium::Node& node) {
    const std::optional<Index> number = nodes_.find(node.id());
    if (!number) return;
    if (node.location().valid()) ways_->places[*number] = place_of(node.location());
    if (!node.tags().has_key("barrier")) return;
    ways_->barriers.push_back(*number);
    barriers_.add(node);
  }

  const OsmFile& file_;
  std::shared_ptr<OsmWays> ways_ = std::make_shared<OsmWays>();
  OsmIds nodes_;
  TagTable tags_;
  TagTable barriers_;
};

}  // namespace

Table read_osm_roads(const OsmFile& file) { return RoadsOfFile(file).read(); }

}  // namespace maxexposure

// The ways that may be roads, in two passes: the ways, and then just their nodes, which are a small part of
// all.
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "formats/osm/node_set.hpp"
#include "formats/osm/osm.hpp"
#include "formats/osm/osm_file.hpp"
#include "formats/osm/tag_table.hpp"
#include "maxexposure/errors.hpp"
#include "roads/batches.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

class RoadsOfFile {
 public:
  RoadsOfFile(const OsmFile& file, const FormatOptions& options)
      : file_(file), effort_{.threads = options.threads, .on_step = options.on_step} {}

  Table read() {
    file_.for_each<osmium::Way>(
        "reading the roads",
        [&](const osmium::Way& way) {
          if (may_be_road(way)) tags_.add(way);
        },
        [&](const osmium::Way& way) {
          if (may_be_road(way)) add_corners(way);
        });
    if (tags_.size() == 0) {
      throw InputError(fmt::format(
          "{}: no way has the tag highway, so there are no roads; the extract may be filtered, or cut short",
          file_.name()));
    }
    number_nodes();
    NodeSet::Finder finder(nodes_);
    file_.for_each<osmium::Node>("reading the roads' nodes", [&](const osmium::Node& node) {
      if (const std::optional<Index> number = finder.number_of(node.id())) add_node(node, *number);
    });
    ways_->barrier_tags = barriers_.finish(file_.name(), "node");
    Table table = tags_.finish(file_.name(), "way");
    table.origin.ways = std::move(ways_);
    return table;
  }

 private:
  static bool may_be_road(const osmium::Way& way) {
    return way.tags().has_key("highway") || way.tags().has_tag("route", "ferry");
  }

  void add_corners(const osmium::Way& way) {
    if (ways_->nodes.size() + way.nodes().size() > kMostRoadCorners) {
      throw LimitError(fmt::format("{}: its roads have more than {}; cut it to the area of interest",
                                   file_.name(), counted(kMostRoadCorners, "corner")));
    }
    for (const osmium::NodeRef& node : way.nodes()) {
      const NodeSet::Slot slot = nodes_.add(node.ref());
      ways_->nodes.push_back(slot.page);
      bits_.push_back(slot.bit);
      if (node.location().valid()) placed_.emplace_back(slot, node.location());
    }
    ways_->starts.push_back(ways_->nodes.size());
  }

  void number_nodes() {
    constexpr std::string_view kStep = "numbering the roads' nodes";
    StepMeter meter(effort_.on_step, kStep, bits_.size());
    const std::size_t count = nodes_.count();
    reserve_large(ways_->places, count + count / 64);  // With room for the two sides of each barrier.
    fill_large(ways_->places, count, place_of(osmium::Location()), meter);
    for_each_batch(bits_.size(), effort_, kStep, [&](std::size_t first, std::size_t end) {
      for (std::size_t i = first; i < end; ++i)
        ways_->nodes[i] = nodes_.number_of({.page = ways_->nodes[i], .bit = bits_[i]});
    });
    for (const auto& [slot, location] : placed_) ways_->places[nodes_.number_of(slot)] = place_of(location);
  }

  void add_node(const osmium::Node& node, Index number) {
    if (node.location().valid()) ways_->places[number] = place_of(node.location());
    if (!node.tags().has_key("barrier")) return;
    ways_->barriers.push_back(number);
    barriers_.add(node);
  }

  const OsmFile& file_;
  Effort effort_;
  std::shared_ptr<OsmWays> ways_ = std::make_shared<OsmWays>();
  NodeSet nodes_;
  std::vector<std::uint8_t> bits_;  // Of the ways' nodes, which hold their pages until all are known.
  // Some files have the places on the ways, and may then lack the nodes.
  std::vector<std::pair<NodeSet::Slot, osmium::Location>> placed_;
  TagTable tags_;
  TagTable barriers_;
};

}  // namespace

Table read_osm_roads(const OsmFile& file, const FormatOptions& options) {
  return RoadsOfFile(file, options).read();
}

}  // namespace maxexposure

// OpenStreetMap's XML, as its website, Overpass, JOSM and osmium write it.
#include <charconv>
#include <optional>
#include <stdexcept>

#include <fmt/core.h>
#include <osmium/builder/osm_object_builder.hpp>

#include "formats/osm/osm_file.hpp"
#include "formats/xml.hpp"
#include "maxexposure/errors.hpp"
#include "support/limits.hpp"
#include "support/step_meter.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

namespace builder = osmium::builder;

// These throw std::logic_error with the cause, as libosmium does for a tag that is too long.

osmium::object_id_type id_in(const XmlElement& element, std::string_view attribute) {
  const std::string_view text = element.attribute(attribute);
  osmium::object_id_type id = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), id);
  if (error == std::errc() && end == text.data() + text.size()) return id;
  throw std::invalid_argument(fmt::format("the {} {} is no whole number", attribute, in_quotes(text)));
}

/// Undefined where it states none.
osmium::Location location_in(const XmlElement& element) {
  if (element.attribute("lon").empty() && element.attribute("lat").empty()) return osmium::Location();
  const std::optional<double> lon = parse_plain_number(element.attribute("lon"));
  const std::optional<double> lat = parse_plain_number(element.attribute("lat"));
  if (lon && lat && std::abs(*lon) <= 180 && std::abs(*lat) <= 90) return {*lon, *lat};
  throw std::invalid_argument(fmt::format("the longitude {} and the latitude {} are no place on Earth",
                                          in_quotes(element.attribute("lon")),
                                          in_quotes(element.attribute("lat"))));
}

void add_tags(const XmlElement& element, builder::Builder& object) {
  if (!element["tag"].exists()) return;
  builder::TagListBuilder tags(object);
  for (const XmlElement& tag : element.children) {
    if (tag.name == "tag") tags.add_tag(std::string(tag.attribute("k")), std::string(tag.attribute("v")));
  }
}

void add_nodes(const XmlElement& element, builder::Builder& way) {
  builder::WayNodeListBuilder nodes(way);
  // Overpass may say where the middle of a way is, and leave its nodes out.
  if (element["center"].exists()) return nodes.add_node_ref(0, location_in(element["center"]));
  for (const XmlElement& node : element.children) {
    if (node.name == "nd") nodes.add_node_ref(id_in(node, "ref"), location_in(node));
  }
}

void add_members(const XmlElement& element, builder::Builder& relation) {
  builder::RelationMemberListBuilder members(relation);
  for (const XmlElement& member : element.children) {
    if (member.name == "member" && member.attribute("type") == "way")
      members.add_member(osmium::item_type::way, id_in(member, "ref"), "");
  }
}

void add_object(const XmlElement& element, osmium::memory::Buffer& buffer) {
  if (element.name == "node") {
    builder::NodeBuilder node(buffer);
    node.set_id(id_in(element, "id")).set_location(location_in(element));
    add_tags(element, node);
  } else if (element.name == "way") {
    builder::WayBuilder way(buffer);
    way.set_id(id_in(element, "id"));
    add_nodes(element, way);
    add_tags(element, way);
  } else if (element.name == "relation") {
    builder::RelationBuilder relation(buffer);
    relation.set_id(id_in(element, "id"));
    add_members(element, relation);
    add_tags(element, relation);
  }
}

}  // namespace

std::vector<osmium::memory::Buffer> parse_osm_xml(std::string_view text, const std::string& name,
                                                  const OnStep& on_step) {
  constexpr std::size_t kUsualObjectBytes = 200;
  StepMeter meter(on_step, "reading the extract", text.size() / kUsualObjectBytes);
  std::vector<osmium::memory::Buffer> buffers;
  std::size_t count = 0;
  const XmlElement root =
      read_xml(text, name, [&](const XmlElement& element, std::span<const XmlElement> parents) {
        if (parents.size() != 1) return false;
        meter.count(count++);
        if (element.name == "remark" && element.text.find("error") != std::string::npos) {
          throw InputError(fmt::format("{}: the answer is not complete, as Overpass says: {}", name,
                                       in_quotes(trimmed(element.text))));
        }
        if (element.attribute("action") == "delete" || element.attribute("visible") == "false") return true;
        if (buffers.empty() || buffers.back().committed() > kMebibyte) buffers.emplace_back(kMebibyte / 16);
        try {
          add_object(element, buffers.back());
        } catch (const std::logic_error& error) {
          throw InputError(fmt::format("{}: {} {}: {}", name, element.name,
                                       printable(element.attribute("id")), error.what()));
        }
        buffers.back().commit();
        return true;
      });
  if (root.name == "osm") return buffers;
  throw InputError(
      fmt::format("{}: it is a file of {}, and no extract of OpenStreetMap", name, in_quotes(root.name)));
}

}  // namespace maxexposure

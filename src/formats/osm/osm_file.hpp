// Goes over the objects of a file, as libosmium's types. No other folder sees those.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <osmium/memory/buffer.hpp>
#include <osmium/osm.hpp>

#include "formats/contents.hpp"

namespace maxexposure {

class OsmFile {
 public:
  /// The arguments must outlive it. Throws InputError for a file that is damaged or cut short, here or later.
  OsmFile(std::string_view bytes, const std::string& name, const FormatOptions& options);

  [[nodiscard]] const std::string& name() const { return name_; }

  using VisitBuffer = std::function<void(const osmium::memory::Buffer&)>;
  /// One pass, in which each visit gets the buffers in the file's order. They may have other objects too. Any
  /// thread calls a visit, one at a time; but two visits may run at once.
  void for_each_buffer(osmium::osm_entity_bits::type kinds, std::string_view step,
                       const std::vector<VisitBuffer>& visits) const;

  /// The same for each Node, Way or Relation.
  template <class Object, class... Visits>
  void for_each(std::string_view step, const Visits&... visits) const {
    const auto of_buffer = [](const auto& visit) -> VisitBuffer {
      return [&visit](const osmium::memory::Buffer& buffer) {
        for (const Object& object : buffer.select<Object>()) visit(object);
      };
    };
    for_each_buffer(osmium::osm_entity_bits::from_item_type(Object::itemtype), step, {of_buffer(visits)...});
  }

 private:
  using Buffers = std::vector<osmium::memory::Buffer>;
  struct Block {
    std::string_view packed;
    std::string unpacked = {};  // Nodes are kept after the first pass, where the file is small.
    osmium::osm_entity_bits::type kinds =
        osmium::osm_entity_bits::all;  // That it holds, once it has been unpacked.
  };

  void find_blocks(std::string_view bytes);
  [[nodiscard]] Buffers decoded(std::size_t number, osmium::osm_entity_bits::type kinds) const;
  [[noreturn]] void fail_for_damage(std::string_view cause) const;

  const std::string& name_;
  const FormatOptions& options_;
  bool is_small_;
  mutable std::vector<Block> blocks_;  // Of a PBF file.
  Buffers parsed_;                     // Of an XML file.
};

/// Such as "way/901".
std::string id_of(const osmium::OSMObject& object);

/// NaN if it has none that is on Earth.
Point place_of(osmium::Location location);

Table read_osm_roads(const OsmFile& file, const FormatOptions& options);
Table read_osm_features(const OsmFile& file, const FormatOptions& options, Notes& notes);

/// libosmium's own reader of XML cannot be stopped, and takes what an editor has deleted for still there.
std::vector<osmium::memory::Buffer> parse_osm_xml(std::string_view text, const std::string& name,
                                                  const OnStep& on_step);

}  // namespace maxexposure

// libosmium decodes each block of a PBF file, and we hand the blocks to it. Its own Reader would take a path
// for a URL, keep threads that --threads does not count, and copy a file in memory once for each block.
#include "formats/osm/osm_file.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <condition_variable>
#include <mutex>
#include <new>

#include <fmt/core.h>
#include <osmium/io/detail/pbf_decoder.hpp>
#include <protozero/pbf_reader.hpp>

#include "formats/osm/osm.hpp"
#include "maxexposure/errors.hpp"
#include "platform/parallel.hpp"
#include "support/limits.hpp"
#include "support/step_meter.hpp"
#include "text/bytes.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kSizeBytes = 4;

struct BlockHead {
  std::string type;
  std::size_t size = 0;
};

BlockHead block_head(std::string_view bytes) {
  constexpr protozero::pbf_tag_type kType = 1;
  constexpr protozero::pbf_tag_type kSize = 3;
  BlockHead head;
  for (protozero::pbf_reader fields(bytes.data(), bytes.size()); fields.next();) {
    if (fields.tag() == kType && fields.has_wire_type(protozero::pbf_wire_type::length_delimited)) {
      head.type = fields.get_string();
    } else if (fields.tag() == kSize && fields.has_wire_type(protozero::pbf_wire_type::varint)) {
      head.size = fields.get_uint32();
    } else {
      fields.skip();
    }
  }
  return head;
}

/// Of the objects in an unpacked block. Most blocks have one kind, and a pass can then skip them.
osmium::osm_entity_bits::type kinds_in(std::string_view block) {
  namespace bits = osmium::osm_entity_bits;
  constexpr protozero::pbf_tag_type kGroup = 2;
  constexpr std::array kOfField = {bits::nothing, bits::node, bits::node, bits::way, bits::relation};
  bits::type kinds = bits::nothing;
  for (protozero::pbf_reader fields(block.data(), block.size());
       fields.next(kGroup, protozero::pbf_wire_type::length_delimited);) {
    for (protozero::pbf_reader group = fields.get_message(); group.next(); group.skip())
      kinds |= group.tag() < kOfField.size() ? kOfField.at(group.tag()) : bits::nothing;
  }
  return kinds;
}

/// libosmium ends each key and value with a zero byte, and takes those of a block on trust. One that holds
/// such a byte would shift all the tags after it, and the last would be read from past their end.
void check_strings(std::string_view block) {
  constexpr protozero::pbf_tag_type kStringTable = 1;
  constexpr protozero::pbf_tag_type kString = 1;
  constexpr auto kBytes = protozero::pbf_wire_type::length_delimited;
  for (protozero::pbf_reader fields(block.data(), block.size()); fields.next(kStringTable, kBytes);) {
    for (protozero::pbf_reader table = fields.get_message(); table.next(kString, kBytes);) {
      const protozero::data_view bytes = table.get_view();
      const std::string_view text(bytes.data(), bytes.size());
      if (text.find('\0') != std::string_view::npos)
        throw osmium::pbf_error(fmt::format("the text {} has a zero byte", in_quotes(text)));
    }
  }
}

/// A buffer that has grown is a chain of them, with the earliest innermost.
std::vector<osmium::memory::Buffer> unchained(osmium::memory::Buffer buffer) {
  std::vector<osmium::memory::Buffer> all;
  while (buffer.has_nested_buffers()) all.push_back(std::move(*buffer.get_last_nested()));
  all.push_back(std::move(buffer));
  return all;
}

/// Lets threads do some work one after another, in the order of their numbers from 0.
class Turns {
 public:
  template <class Work>
  void take(std::size_t number, const Work& work) {
    std::unique_lock lock(mutex_);
    has_changed_.wait(lock, [&] { return next_ == number || is_given_up_; });
    if (is_given_up_) return;
    work();
    ++next_;
    has_changed_.notify_all();
  }

  /// Those who wait, or come later, do nothing.
  void give_up() {
    const std::scoped_lock lock(mutex_);
    is_given_up_ = true;
    has_changed_.notify_all();
  }

 private:
  std::mutex mutex_;
  std::condition_variable has_changed_;
  std::size_t next_ = 0;
  bool is_given_up_ = false;
};

}  // namespace

bool is_osm_pbf(std::string_view bytes) {
  return bytes.size() > kSizeBytes && bytes.substr(kSizeBytes).starts_with("\x0A\x09OSMHeader");
}

bool is_osm_xml(std::string_view text) {
  constexpr std::size_t kOpening = 4000;
  text = without_leading_space(text).substr(0, kOpening);
  // Past the declaration and any comments.
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const std::string_view closing = text.starts_with("<!--") ? "-->" : ">";
    const std::size_t end = text.find(closing);
    if (end == std::string_view::npos) return false;
    text = without_leading_space(text.substr(end + closing.size()));
  }
  return text.starts_with("<osm");
}

OsmFile::OsmFile(std::string_view bytes, const std::string& name, const FormatOptions& options)
    : name_(name), options_(options), is_small_(bytes.size() < 8 * kMebibyte) {
  if (!is_osm_pbf(bytes)) {
    parsed_ = parse_osm_xml(bytes, name, options.on_step);
    return;
  }
  try {
    find_blocks(bytes);
  } catch (const protozero::exception& error) {
    fail_for_damage(error.what());
  } catch (const osmium::io_error& error) {
    fail_for_damage(error.what());
  }
}

void OsmFile::fail_for_damage(std::string_view cause) const {
  throw InputError(
      fmt::format("{}: the extract is damaged, or of a kind that is not read ({}); fetch it again", name_,
                  printable(cause)));
}

void OsmFile::find_blocks(std::string_view bytes) {
  const std::size_t whole = bytes.size();
  const auto take = [&](std::size_t size) {
    if (size > bytes.size()) {
      throw InputError(
          fmt::format("{}: the extract is cut short or damaged: it ends within a block, after {}; "
                      "fetch it again",
                      name_, counted(whole, "byte")));
    }
    const std::string_view part = bytes.substr(0, size);
    bytes.remove_prefix(size);
    return part;
  };
  while (!bytes.empty()) {
    const BlockHead head =
        block_head(take(ByteReader(take(kSizeBytes)).next<std::uint32_t>(std::endian::big)));
    const std::string_view block = take(head.size);
    if (head.type == "OSMData") {
      blocks_.push_back({.packed = block});
    } else if (head.type != "OSMHeader") {
      fail_for_damage("a block has the type " + in_quotes(head.type));
    } else if (osmium::io::detail::decode_header(std::string(block)).has_multiple_object_versions()) {
      throw InputError(fmt::format(
          "{}: it holds the history of each object; take one day from it, with osmium time-filter", name_));
    }
  }
}

OsmFile::Buffers OsmFile::decoded(std::size_t number, osmium::osm_entity_bits::type kinds) const {
  namespace detail = osmium::io::detail;
  Block& block = blocks_[number];
  if ((block.kinds & kinds) == 0) return {};
  try {
    std::string unpacked = std::move(block.unpacked);
    if (unpacked.empty()) {
      const std::string packed(block.packed);
      const protozero::data_view bytes = detail::decode_blob(packed, unpacked);
      if (unpacked.empty()) unpacked = bytes.to_string();  // It was not compressed.
      check_strings(unpacked);
      block.kinds = kinds_in(unpacked);
    }
    Buffers buffers;
    if ((block.kinds & kinds) != 0)
      buffers = unchained(detail::PBFPrimitiveBlockDecoder(protozero::data_view(unpacked), kinds,
                                                           osmium::io::read_meta::no)());
    if (is_small_ && (block.kinds & osmium::osm_entity_bits::node) != 0) block.unpacked = std::move(unpacked);
    return buffers;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    fail_for_damage(fmt::format("block {}: {}", number + 1, error.what()));
  }
}

void OsmFile::for_each_buffer(osmium::osm_entity_bits::type kinds, std::string_view step,
                              const std::vector<VisitBuffer>& visits) const {
  StepMeter meter(options_.on_step, step, blocks_.size() + parsed_.size());
  for (std::size_t i = 0; i < parsed_.size(); ++i) {
    meter.report(i);
    for (const VisitBuffer& visit : visits) visit(parsed_[i]);
  }
  // Each thread decodes a block, and gives it to each visit once that has had those before it.
  std::vector<Turns> turns(visits.size());
  parallel_for(blocks_.size(), options_.threads, [&](std::size_t number) {
    try {
      meter.report(number);
      const Buffers buffers = decoded(number, kinds);
      for (std::size_t i = 0; i < visits.size(); ++i)
        turns[i].take(number, [&] { std::ranges::for_each(buffers, visits[i]); });
    } catch (...) {
      std::ranges::for_each(turns, &Turns::give_up);
      throw;
    }
  });
}

std::string id_of(const osmium::OSMObject& object) {
  return fmt::format("{}/{}", osmium::item_type_to_name(object.type()), object.id());
}

Point place_of(osmium::Location location) {
  if (!location.valid()) return {.x = std::nan(""), .y = std::nan("")};
  return {.x = location.lon_without_check(), .y = location.lat_without_check()};
}

Table read_osm(std::string_view bytes, const std::string& name, const FormatOptions& options, Notes& notes) {
  options.layer.layer.refuse(name);
  const OsmFile file(bytes, name, options);
  return options.wants_roads ? read_osm_roads(file, options) : read_osm_features(file, options, notes);
}

}  // namespace maxexposure

// Feeds bytes to the parsers that we wrote. Any error of ours is a right answer.
//
// An input's first byte chooses the part that the rest plays, and its second one the options. Hardly a
// mutation would get past a checksum, so those are made here: of a stored dataset, and of a zip file, which
// an input spells as its members, each a form feed, a name on a line, and the contents.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <sys/mman.h>
#include <unistd.h>

#include "formats/zipped.hpp"
#include "gis/dbf.hpp"
#include "maxexposure/data_frame.hpp"
#include "maxexposure/dataset.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"
#include "maxexposure/output.hpp"
#include "maxexposure/travel.hpp"

namespace {

using namespace maxexposure;

/// By the first byte, from the digit 0 and on through ASCII.
enum class Part : std::uint8_t {
  points,
  ranges,
  pairs,
  matrix,
  hypergraph,
  both,
  dbf,
  wkb,
  stored,
  roads,
  causes,
  count
};

class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes) : descriptor_(memfd_create("input", 0)) {
    if (write(descriptor_, bytes.data(), bytes.size()) != std::ssize(bytes)) std::abort();
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(descriptor_); }

  [[nodiscard]] std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

 private:
  int descriptor_;
};

/// A hypergraph's header alone can ask for twenty million ids, which is allowed but slow.
bool has_long_number(std::string_view text) {
  int run = 0;
  return std::ranges::any_of(text, [&](char c) { return (run = c >= '0' && c <= '9' ? run + 1 : 0) > 4; });
}

std::string zip_of_members(std::string_view text) {
  std::vector<test::ZipMember> members;
  while (!text.empty()) {
    const std::string_view member = text.substr(1, text.find('\f', 1) - 1);
    text.remove_prefix(1 + member.size());
    const std::string_view name = member.substr(0, member.find('\n'));
    members.push_back({.name = std::string(name),
                       .bytes = std::string(member.substr(std::min(name.size() + 1, member.size())))});
  }
  return test::zipped(members);
}

void check_dataset(const Dataset& dataset) {
  const Result result = evaluate(dataset.coverage, {});
  const bool is_sound = dataset.range_ids.size() == dataset.coverage.range_count() &&
                        std::isfinite(result.total_weight) && result.exposed_weight >= 0 &&
                        !to_json(dataset, result).empty() && !to_summary(dataset, result).empty();
  if (!is_sound) std::abort();
}

void feed_file(Part part, unsigned flags, std::string_view text) {
  static const MemoryFile planar("id,x,y,radius\na,0,0,5\nb,3,4,1\n");
  static const MemoryFile earthly("id,lon,lat,radius\na,0,0,5\nb,3,4,1\n");
  const MemoryFile file(text.starts_with('\f') ? zip_of_members(text) : text);
  const auto has = [&](unsigned bit) { return (flags & bit) != 0; };
  const std::string other = has(1) ? earthly.path() : planar.path();
  InputOptions options =
      std::to_array<InputOptions>(
          {
              {.points = file.path(), .ranges = other},
              {.points = other, .ranges = file.path(), .group_by = has(8) ? "mast,id" : ""},
              {.points = has(8) ? other : "", .pairs = file.path(), .within = has(1) ? "5" : ""},
              {.points = has(8) ? other : "", .matrix = file.path(), .within = "5"},
              {.hypergraph = file.path()},
              {.points = file.path(), .ranges = file.path()},
          })
          .at(static_cast<std::size_t>(part));
  options.skip_invalid = has(2);
  options.keep_rows = has(4);
  options.threads = 1;
  if (has(64)) {
    options.point_table = file.path();
    options.point_join = "id";
    options.point_where = {"minutes<=9min", "status!=closed,7"};
    if (has(4)) options.point_where.emplace_back("opened<=2005-06-01T12:00Z");
  }
  if (has(128)) {
    options.need = "need";
    options.supply = "crew";
  }
  check_dataset(load(options));
}

/// The text is the table of dependencies, and perhaps that of the assets too.
void feed_causes(unsigned flags, std::string_view text) {
  static const MemoryFile places("id,x,y,radius,cost\na,0,0,5,1\nmast 2,3,4,1,2\nc,9,9,1,\n");
  const MemoryFile file(text);
  const auto has = [&](unsigned bit) { return (flags & bit) != 0; };
  InputOptions options{.points = places.path(), .ranges = places.path(), .cost = has(8) ? "cost" : ""};
  options.depends = file.path();
  options.skip_invalid = has(2);
  options.keep_rows = has(4);
  options.threads = 1;
  if (has(1)) options.assets = file.path();
  if (has(16)) options.losable = "assets";
  if (has(64)) {
    options.depends_where = {"hours<=4"};
    options.range_where = {"id!=c"};
  }
  Dataset dataset = load(options);
  mark_ranges(dataset, {}, std::vector{static_cast<Index>(dataset.range_ids.size() - 1)});
  check_dataset(from_bytes(to_bytes(dataset)));
}

void feed_roads(unsigned flags, std::string_view text) {
  static const MemoryFile planar("id,x,y\na,0,0\nb,3,4\n");
  static const MemoryFile earthly("id,lon,lat\na,0,0\nb,0.003,0.004\n");
  const MemoryFile file(text);
  const auto has = [&](unsigned bit) { return (flags & bit) != 0; };
  const std::string places = has(1) ? earthly.path() : planar.path();
  InputOptions options{.points = places, .ranges = places, .within = has(4) ? "900m" : "2min,1min"};
  options.roads = file.path();
  options.skip_invalid = has(2);
  options.keep_rows = true;
  options.threads = 1;
  if (has(8)) {
    options.road_speed = "kmh";
    options.road_oneway = "oneway";
    options.road_join = "1m";
  }
  if (has(64)) {
    options.ranges = file.path();
    options.range_where = {"amenity=fire_station"};
  }
  const Dataset dataset = load(options);
  check_dataset(dataset);
  if (!(overview(dataset, {.threads = 1}).unreached_weight >= 0)) std::abort();
}

/// The start of a .shx file, and then a .dbf file.
void feed_dbf(std::string_view bytes) {
  const std::string_view index = bytes.substr(0, kShxHeaderBytes);
  const std::string_view table = bytes.substr(index.size());
  const std::size_t records = records_in_dbf(table.substr(0, kDbfHeaderBytes), table.size(), "a.shp");
  for (const Misread& cell : misread_in_dbf(table, "a.shp")) {
    if (std::cmp_greater_equal(cell.feature_id, records) || cell.text.empty()) std::abort();
  }
  check_shape_count(index, records, "a.shp");
}

void feed_stored(std::string bytes) {
  constexpr std::size_t kChecksumAt = 16;
  constexpr std::size_t kHeadBytes = 20;
  if (bytes.size() >= kHeadBytes) bytes.replace(kChecksumAt, 4, test::crc_of(bytes.substr(kHeadBytes)));
  const Dataset dataset = from_bytes(bytes);
  if (overview(dataset, {.threads = 1}).sole_weights.size() != dataset.range_ids.size()) std::abort();
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  setenv("MAXEXPOSURE_GDAL", "none", 1);  // GDAL has fuzzers of its own.
  if (size < 2) return -1;
  const auto part =
      static_cast<Part>(static_cast<std::uint8_t>(data[0] - '0') % static_cast<int>(Part::count));
  const std::string_view text(reinterpret_cast<const char*>(data) + 2, size - 2);
  if (part == Part::hypergraph && has_long_number(text)) return -1;
  try {
    if (part == Part::dbf) {
      feed_dbf(text);
    } else if (part == Part::wkb) {
      geometry_from_wkb(text);
    } else if (part == Part::stored) {
      feed_stored(std::string(text));
    } else if (part == Part::roads) {
      feed_roads(data[1], text);
    } else if (part == Part::causes) {
      feed_causes(data[1], text);
    } else {
      feed_file(part, data[1], text);
    }
  } catch (const Error& error) {
    if (std::string_view(error.what()).find('\n') != std::string_view::npos) std::abort();
  }
  return 0;
}

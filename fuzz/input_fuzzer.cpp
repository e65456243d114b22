// Feeds bytes to the parsers that we wrote, through `load`. Any error of ours is a right answer.
//
// An input's first byte chooses the part that the rest plays, and its second one the options.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include <sys/mman.h>
#include <unistd.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"
#include "maxexposure/output.hpp"

namespace {

using namespace maxexposure;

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

void load_and_check(const InputOptions& options) {
  const Dataset dataset = load(options);
  const Result result = evaluate(dataset.coverage, {});
  const bool is_sound = dataset.range_ids.size() == dataset.coverage.range_count() &&
                        std::isfinite(result.total_weight) && result.exposed_weight >= 0 &&
                        !to_json(dataset, result).empty() && !to_summary(dataset, result).empty();
  if (!is_sound) std::abort();
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const MemoryFile planar("id,x,y,radius\na,0,0,5\nb,3,4,1\n");
  static const MemoryFile earthly("id,lon,lat,radius\na,0,0,5\nb,3,4,1\n");
  setenv("MAXEXPOSURE_GDAL", "none", 1);  // GDAL has fuzzers of its own.
  if (size < 2) return -1;
  const std::string_view text(reinterpret_cast<const char*>(data) + 2, size - 2);
  const MemoryFile file(text);
  const auto has = [&](unsigned bit) { return (data[1] & bit) != 0; };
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
          .at(data[0] % 6);
  if (!options.hypergraph.empty() && has_long_number(text)) return -1;
  options.skip_invalid = has(2);
  options.keep_rows = has(4);
  options.threads = 1;
  try {
    load_and_check(options);
  } catch (const Error& error) {
    if (std::string_view(error.what()).find('\n') != std::string_view::npos) std::abort();
  }
  return 0;
}

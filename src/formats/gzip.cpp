#include "formats/gzip.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <new>
#include <string_view>

#include <fmt/core.h>
#define ZLIB_CONST
#include <zlib.h>

#include "maxexposure/errors.hpp"
#include "support/limits.hpp"

namespace maxexposure {
namespace {

constexpr std::string_view kMark = "\x1F\x8B";

/// Returns the unpacked size. `text` gets the bytes, but no more than `room`.
std::uint64_t inflate_all(std::string_view bytes, const std::string& name, std::uint64_t limit,
                          std::uint64_t room, std::string& text) {
  constexpr int kGzipWindow = 15 + 16;
  constexpr unsigned kStep = 1U << 16U;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::string buffer(kStep, '\0');
  std::uint64_t size = 0;
  while (true) {
    const auto given = static_cast<unsigned>(std::min<std::size_t>(bytes.size(), kStep));
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = given;
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = kStep;
    const int code = inflate(&stream, Z_NO_FLUSH);
    if (code != Z_OK && code != Z_STREAM_END) {
      throw InputError(
          fmt::format("{}: the gzip file is {}", name, code == Z_BUF_ERROR ? "cut short" : "damaged"));
    }
    bytes.remove_prefix(given - stream.avail_in);
    size += kStep - stream.avail_out;
    if (size > limit) {
      throw LimitError(fmt::format("{}: it unpacks to more than {} MiB; if that is meant, unpack it first",
                                   name, limit / kMebibyte));
    }
    if (size <= room) text.append(buffer, 0, kStep - stream.avail_out);
    if (code != Z_STREAM_END) continue;
    if (bytes.find_first_not_of('\0') == std::string_view::npos) return size;
    inflateReset(&stream);  // Files that were put end to end.
  }
}

}  // namespace

std::string unpacked(std::string bytes, const std::string& name, std::optional<std::uint64_t> packed_size) {
  if (!bytes.starts_with(kMark)) return bytes;
  const std::uint64_t limit = most_unpacked_bytes(packed_size.value_or(bytes.size()));
  // What unpacks unusually well is measured before it gets any memory.
  std::string text;
  const std::uint64_t size = inflate_all(bytes, name, limit, 20 * bytes.size() + kMebibyte, text);
  if (size == text.size()) return text;
  text.clear();
  text.reserve(size);
  inflate_all(bytes, name, limit, size, text);
  return text;
}

}  // namespace maxexposure

#include "platform/file.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/large.hpp"
#include "platform/parallel.hpp"
#include "platform/path.hpp"
#include "platform/system.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

class Descriptor {
 public:
  explicit Descriptor(const std::string& path) : number_(os::open_to_read(path)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) os::close_file(number_);
  }
  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

std::string failure(const std::string& path, std::string_view verb, int code) {
  return fmt::format("{}: cannot {} it: {}", display_name(path), verb, std::generic_category().message(code));
}

/// Has the threads read the whole blocks at the start of a large file. Returns how many bytes that gave.
std::size_t read_blocks(int descriptor, std::span<char> room, unsigned threads) {
  constexpr std::size_t kBlock = std::size_t{4} << 20U;
  const std::size_t count = room.size() / kBlock;
  if (count == 0 || os::skip(descriptor, 0) != 0) return 0;
  std::atomic<bool> is_whole = true;
  parallel_for(count, threads, [&](std::size_t i) {
    if (!os::read_at(descriptor, room.subspan(i * kBlock, kBlock), i * kBlock)) is_whole = false;
  });
  return is_whole && os::skip(descriptor, static_cast<std::int64_t>(count * kBlock)) >= 0 ? count * kBlock
                                                                                          : 0;
}

void check_size(std::uint64_t bytes, const std::string& path) {
  if (bytes <= kMostFileBytes) return;
  throw LimitError(
      fmt::format("{}: larger than {} GiB", display_name(path), kMostFileBytes / kMebibyte / 1024));
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : printable(path); }

std::string ending_of(const std::string& path) {
  const std::string key = key_of(as_path(path).extension().string());
  return key.empty() ? "" : '.' + key;
}

std::string read_file(const std::string& path, unsigned threads) {
  const Descriptor file(path);
  if (file.get() < 0) throw InputError(failure(path, "open", errno));
  const std::optional<std::uint64_t> known_size = os::regular_size(file.get());
  constexpr std::size_t kLeastBuffer = 1U << 16U;
  check_size(known_size.value_or(0), path);
  std::string bytes;
  resize_large(bytes, known_size ? *known_size + 1 : kLeastBuffer, threads);
  std::size_t size = read_blocks(file.get(), bytes, threads);
  while (true) {
    if (size == bytes.size()) {
      // A stream may have no end. GeoJSON is often one long line, and binary files have line ends by chance.
      check_size(size + 1, path);
      if (bytes.find('{') > 8) check_line_lengths(bytes, display_name(path));
      bytes.resize(2 * size);
    }
    const std::int64_t count = os::read_some(file.get(), std::span(bytes).subspan(size));
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw InputError(failure(path, "read", errno));
    size += static_cast<std::size_t>(std::max<std::int64_t>(count, 0));
  }
  bytes.resize(size);
  return bytes;
}

std::optional<SharedText> map_large_file(const std::string& path) {
  constexpr std::uint64_t kLeastBytes = 16 * kMebibyte;
  std::error_code error;
  if (path == "-" || std::filesystem::file_size(as_path(path), error) < kLeastBytes || error)
    return std::nullopt;
  const Descriptor file(path);
  const std::size_t size = os::regular_size(file.get()).value_or(0);
  check_size(size, path);
  const std::shared_ptr<const void> start = size == 0 ? nullptr : os::map_file(file.get(), size);
  if (!start) return std::nullopt;
  return SharedText{.view = {static_cast<const char*>(start.get()), size}, .owner = start};
}

std::string first_bytes(const std::string& path) {
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_regular_file(as_path(path), ignored)) return "";
  const Descriptor file(path);
  std::string bytes(16, '\0');
  bytes.resize(file.get() < 0 ? 0 : std::max<std::int64_t>(os::read_some(file.get(), bytes), 0));
  return bytes;
}

void check_line_lengths(std::string_view text, const std::string& name) {
  for (std::size_t start = 0; text.size() - start > kMostLineBytes;) {
    const std::size_t end = text.substr(start, kMostLineBytes + 1).find_last_of("\r\n");
    if (end == std::string_view::npos) {
      throw LimitError(fmt::format("{}: line {}: longer than {} MiB", name,
                                   1 + std::ranges::count(text.substr(0, start), '\n'),
                                   kMostLineBytes / kMebibyte));
    }
    start += end + 1;
  }
}

}  // namespace maxexposure

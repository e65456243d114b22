#include "platform/file.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "maxexposure/errors.hpp"
#include "platform/large.hpp"
#include "platform/parallel.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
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
  if (count == 0 || lseek(descriptor, 0, SEEK_CUR) != 0) return 0;
  std::atomic<bool> is_whole = true;
  parallel_for(count, threads, [&](std::size_t i) {
    const ssize_t size = pread(descriptor, &room[i * kBlock], kBlock, static_cast<off_t>(i * kBlock));
    if (std::cmp_not_equal(size, kBlock)) is_whole = false;
  });
  return is_whole && lseek(descriptor, static_cast<off_t>(count * kBlock), SEEK_SET) >= 0 ? count * kBlock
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
  const std::string key = key_of(std::filesystem::path(path).extension().string());
  return key.empty() ? "" : '.' + key;
}

std::string read_file(const std::string& path, unsigned threads) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status = {};
  if (file.get() < 0 || fstat(file.get(), &status) != 0) throw InputError(failure(path, "open", errno));
  constexpr std::size_t kLeastBuffer = 1U << 16U;
  if (S_ISREG(status.st_mode)) check_size(status.st_size, path);
  std::string bytes;
  resize_large(bytes, S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) + 1 : kLeastBuffer,
               threads);
  std::size_t size = read_blocks(file.get(), bytes, threads);
  while (true) {
    if (size == bytes.size()) {
      // A stream may have no end. GeoJSON is often one long line, and binary files have line ends by chance.
      check_size(size + 1, path);
      if (bytes.find('{') > 8) check_line_lengths(bytes, display_name(path));
      bytes.resize(2 * size);
    }
    const ssize_t count = read(file.get(), &bytes[size], bytes.size() - size);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw InputError(failure(path, "read", errno));
    size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }
  bytes.resize(size);
  return bytes;
}

std::optional<SharedText> map_large_file(const std::string& path) {
  constexpr std::uint64_t kLeastBytes = 16 * kMebibyte;
  std::error_code error;
  if (path == "-" || std::filesystem::file_size(path, error) < kLeastBytes || error) return std::nullopt;
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status = {};
  if (file.get() < 0 || fstat(file.get(), &status) != 0) return std::nullopt;
  const auto size = static_cast<std::size_t>(status.st_size);
  check_size(size, path);
  void* const start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.get(), 0);
  if (start == MAP_FAILED) return std::nullopt;
  return SharedText{.view = {static_cast<const char*>(start), size},
                    .owner = std::shared_ptr<void>(start, [size](void* block) { munmap(block, size); })};
}

std::string first_bytes(const std::string& path) {
  std::error_code ignored;
  if (path == "-" || !std::filesystem::is_regular_file(path, ignored)) return "";
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::string bytes(16, '\0');
  bytes.resize(file.get() < 0 ? 0 : std::max<ssize_t>(read(file.get(), bytes.data(), bytes.size()), 0));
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

#include "io/file.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/text.hpp"
#include "maxexposure/errors.hpp"
#include "support/large.hpp"
#include "support/parallel.hpp"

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

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  return true;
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

/// Creates a file of a new name beside `target`, and sets `temporary` to that name.
int create_beside(const std::filesystem::path& target, std::string& temporary) {
  for (int attempt = 0;; ++attempt) {
    temporary = target.parent_path() / fmt::format(".maxexposure-{}-{}.tmp", getpid(), attempt);
    const int number = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (number >= 0 || errno != EEXIST) return number;
  }
}

}  // namespace

std::string display_name(const std::string& path) { return path == "-" ? "standard input" : printable(path); }

std::string read_file(const std::string& path, unsigned threads) {
  const Descriptor file(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status = {};
  if (file.get() < 0 || fstat(file.get(), &status) != 0) throw InputError(failure(path, "open", errno));
  constexpr std::size_t kLeastBuffer = 1U << 16U;
  std::string bytes;
  resize_large(bytes, S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) + 1 : kLeastBuffer,
               threads);
  std::size_t size = read_blocks(file.get(), bytes, threads);
  while (true) {
    if (size == bytes.size()) bytes.resize(2 * size);
    const ssize_t count = read(file.get(), &bytes[size], bytes.size() - size);
    if (count == 0) break;
    if (count < 0 && errno != EINTR) throw InputError(failure(path, "read", errno));
    size += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }
  bytes.resize(size);
  return bytes;
}

void write_file(const std::string& path, std::string_view bytes, std::span<const std::string> inputs) {
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (std::filesystem::equivalent(path, input == "-" ? "/dev/stdin" : input, ignored)) {
      throw UsageError(fmt::format("{} is an input; write to another file", display_name(path)));
    }
  }
  struct stat old = {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {  // A pipe or a device must not be replaced.
    const Descriptor file(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (file.get() < 0 || !write_all(file.get(), bytes)) throw OutputError(failure(path, "write", errno));
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) throw OutputError(failure(path, "write", errno));

  const std::filesystem::path target =
      exists ? std::filesystem::canonical(path, ignored) : std::filesystem::path(path);
  std::string temporary;
  const Descriptor file(create_beside(target, temporary));
  if (file.get() < 0) throw OutputError(failure(path, "write", errno));
  if (exists) fchmod(file.get(), old.st_mode & 0777U);
  if (!write_all(file.get(), bytes) || fsync(file.get()) != 0 ||
      rename(temporary.c_str(), target.c_str()) != 0) {
    const int code = errno;
    unlink(temporary.c_str());
    throw OutputError(failure(path, "write", code));
  }
}

}  // namespace maxexposure

#include "platform/system.hpp"

#include <cstdlib>
#include <system_error>
#include <thread>
#include <utility>

#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace maxexposure::os {

unsigned core_count() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
  return std::thread::hardware_concurrency();
}

int process_id() { return getpid(); }

std::optional<std::string> variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr || *value == 0 ? std::nullopt : std::optional<std::string>(value);
}

void trim_heap() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void advise_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  madvise(start, bytes, MADV_HUGEPAGE);
#endif
}

void populate_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
  madvise(start, bytes, MADV_POPULATE_WRITE);
#endif
}

int open_to_read(const std::string& path) {
  return path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
}

void close_file(int descriptor) { close(descriptor); }

std::optional<std::uint64_t> regular_size(int descriptor) {
  struct stat status = {};
  if (fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return status.st_size;
}

std::int64_t read_some(int descriptor, std::span<char> room) {
  return read(descriptor, room.data(), room.size());
}

bool read_at(int descriptor, std::span<char> room, std::uint64_t offset) {
  return std::cmp_equal(pread(descriptor, room.data(), room.size(), static_cast<off_t>(offset)), room.size());
}

std::int64_t skip(int descriptor, std::int64_t bytes) { return lseek(descriptor, bytes, SEEK_CUR); }

std::shared_ptr<const void> map_file(int descriptor, std::size_t size) {
  void* const start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
  if (start == MAP_FAILED) return nullptr;
  return std::shared_ptr<void>(start, [size](void* block) { munmap(block, size); });
}

std::FILE* open_to_write(const std::filesystem::path& path, bool must_be_new) {
  return std::fopen(path.c_str(), must_be_new ? "wbxe" : "wbe");
}

bool is_writable(const std::filesystem::path& path) { return access(path.c_str(), W_OK) == 0; }

bool sync_file(std::FILE* file) { return fsync(fileno(file)) == 0; }

bool is_standard_input(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::equivalent(path, "/dev/stdin", ignored);
}

}  // namespace maxexposure::os

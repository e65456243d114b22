#include "platform/system.hpp"

#include <algorithm>
#include <cstdlib>
#include <thread>

#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <sys/stat.h>

#include "platform/path.hpp"

namespace maxexposure::os {

unsigned core_count() { return std::thread::hardware_concurrency(); }

int process_id() { return _getpid(); }

std::optional<std::string> variable(const char* name) {
  const wchar_t* const value = _wgetenv(as_path(name).c_str());
  if (value == nullptr || *value == 0) return std::nullopt;
  return std::filesystem::path{value}.string();
}

void trim_heap() {}

void advise_huge_pages(void* /*start*/, std::size_t /*bytes*/) {}

void populate_pages(void* /*start*/, std::size_t /*bytes*/) {}

int open_to_read(const std::string& path) {
  if (path != "-") return _wopen(as_path(path).c_str(), _O_RDONLY | _O_BINARY | _O_NOINHERIT);
  const int descriptor = _dup(0);
  if (descriptor >= 0) _setmode(descriptor, _O_BINARY);
  return descriptor;
}

void close_file(int descriptor) { _close(descriptor); }

std::optional<std::uint64_t> regular_size(int descriptor) {
  struct _stat64 status = {};
  if (_fstat64(descriptor, &status) != 0 || (status.st_mode & _S_IFMT) != _S_IFREG) return std::nullopt;
  return status.st_size;
}

std::int64_t read_some(int descriptor, std::span<char> room) {
  constexpr std::size_t kMostBytes = 1U << 30U;
  return _read(descriptor, room.data(), static_cast<unsigned>(std::min(room.size(), kMostBytes)));
}

bool read_at(int /*descriptor*/, std::span<char> /*room*/, std::uint64_t /*offset*/) { return false; }

std::int64_t skip(int descriptor, std::int64_t bytes) { return _lseeki64(descriptor, bytes, SEEK_CUR); }

std::shared_ptr<const void> map_file(int /*descriptor*/, std::size_t /*size*/) { return nullptr; }

std::FILE* open_to_write(const std::filesystem::path& path, bool must_be_new) {
  const int descriptor = _wopen(
      path.c_str(), _O_WRONLY | _O_BINARY | _O_NOINHERIT | _O_CREAT | (must_be_new ? _O_EXCL : _O_TRUNC),
      _S_IREAD | _S_IWRITE);
  return descriptor < 0 ? nullptr : _fdopen(descriptor, "wb");
}

// A file that a spreadsheet has open cannot be replaced, and only an attempt to open it shows that.
bool is_writable(const std::filesystem::path& path) {
  const int descriptor = _wopen(path.c_str(), _O_WRONLY | _O_BINARY | _O_NOINHERIT);
  return descriptor >= 0 && _close(descriptor) == 0;
}

bool sync_file(std::FILE* file) { return _commit(_fileno(file)) == 0; }

// The shell holds that file open, so it cannot be replaced.
bool is_standard_input(const std::filesystem::path& /*path*/) { return false; }

}  // namespace maxexposure::os

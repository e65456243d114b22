#include "platform/staged_file.hpp"

#include <cerrno>
#include <system_error>

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include "maxexposure/errors.hpp"
#include "platform/file.hpp"

namespace maxexposure {

StagedFile::StagedFile(const std::filesystem::path& path, std::span<const std::string> inputs)
    : name_(display_name(path)), target_(path) {
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (std::filesystem::equivalent(path, input == "-" ? "/dev/stdin" : input, ignored)) {
      throw UsageError(fmt::format("{} is an input; write to another file", name_));
    }
  }
  // What would stop the renaming is found now, before another file of the same set is published.
  struct stat old = {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    file_ = std::fopen(path.c_str(), "wbe");
    if (file_ == nullptr) fail(errno);
    return;
  }
  if (exists && access(path.c_str(), W_OK) != 0) fail(errno);
  if (exists) target_ = std::filesystem::canonical(path, ignored);
  for (int attempt = 0; file_ == nullptr; ++attempt) {
    temporary_ = target_.parent_path() / fmt::format(".maxexposure-{}-{}.tmp", getpid(), attempt);
    file_ = std::fopen(temporary_.c_str(), "wbxe");
    if (file_ == nullptr && errno != EEXIST) fail(errno);
  }
  if (exists) fchmod(fileno(file_), old.st_mode & 0777U);
}

StagedFile::~StagedFile() {
  std::fclose(file_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void StagedFile::append(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) fail(errno);
}

void StagedFile::finish() {
  if (std::fflush(file_) != 0 || (!temporary_.empty() && fsync(fileno(file_)) != 0)) fail(errno);
}

void StagedFile::publish() {
  finish();
  if (!temporary_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

void StagedFile::fail(int code) const {
  throw OutputError(fmt::format("{}: cannot write it: {}", name_, std::generic_category().message(code)));
}

void make_folder(const std::filesystem::path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error)
    throw OutputError(fmt::format("{}: cannot create the folder: {}", display_name(path), error.message()));
}

void check_writable(const std::filesystem::path& path, std::span<const std::string> inputs) {
  std::error_code ignored;
  // Opening a pipe would end it for its reader.
  if (!std::filesystem::is_fifo(path, ignored)) const StagedFile trial(path, inputs);
}

}  // namespace maxexposure

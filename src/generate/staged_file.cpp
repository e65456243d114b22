#include "generate/staged_file.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include <fmt/core.h>
#include <unistd.h>

#include "io/file.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure {

StagedFile::StagedFile(std::filesystem::path path) : path_(std::move(path)) {
  // What would stop the renaming is found now, before another file of the same set is published.
  std::error_code ignored;
  if (std::filesystem::is_directory(path_, ignored)) fail(EISDIR);
  if (access(path_.c_str(), W_OK) != 0 && errno != ENOENT) fail(errno);
  for (int attempt = 0; file_ == nullptr; ++attempt) {
    temporary_ = path_.parent_path() / fmt::format(".{}-{}.tmp", path_.filename().string(), attempt);
    file_ = std::fopen(temporary_.c_str(), "wbxe");
    if (file_ == nullptr && errno != EEXIST) fail(errno);
  }
}

StagedFile::~StagedFile() {
  std::fclose(file_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

void StagedFile::append(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) fail(errno);
}

void StagedFile::finish() {
  if (std::fflush(file_) != 0 || fsync(fileno(file_)) != 0) fail(errno);
}

void StagedFile::publish() {
  if (std::rename(temporary_.c_str(), path_.c_str()) != 0) fail(errno);
  temporary_.clear();
}

void StagedFile::fail(int code) const {
  throw OutputError(fmt::format("{}: cannot write it: {}", display_name(path_.string()),
                                std::generic_category().message(code)));
}

}  // namespace maxexposure

#include "platform/staged_file.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"
#include "platform/system.hpp"

namespace maxexposure {

StagedFile::StagedFile(const std::string& name, std::span<const std::string> inputs)
    : name_(display_name(name)), target_(as_path(name)) {
  const std::filesystem::path path = target_;
  std::error_code ignored;
  for (const std::string& input : inputs) {
    if (input == "-" ? os::is_standard_input(path)
                     : std::filesystem::equivalent(path, as_path(input), ignored)) {
      throw UsageError(fmt::format("{} is an input; write to another file", name_));
    }
  }
  // What would stop the renaming is found now, before another file of the same set is published.
  const std::filesystem::file_status old = std::filesystem::status(path, ignored);
  const bool exists = std::filesystem::exists(old);
  if (exists && !std::filesystem::is_regular_file(old)) {
    file_ = os::open_to_write(path, false);
    if (file_ == nullptr) fail(errno);
    return;
  }
  if (exists && !os::is_writable(path)) fail(errno);
  if (exists) target_ = std::filesystem::canonical(path, ignored);
  for (int attempt = 0; file_ == nullptr; ++attempt) {
    temporary_ = target_.parent_path() / fmt::format(".maxexposure-{}-{}.tmp", os::process_id(), attempt);
    file_ = os::open_to_write(temporary_, true);
    if (file_ == nullptr && errno != EEXIST) fail(errno);
  }
  if (exists)
    std::filesystem::permissions(temporary_, old.permissions() & std::filesystem::perms::all, ignored);
}

StagedFile::~StagedFile() {
  if (file_ != nullptr) std::fclose(file_);
  std::error_code ignored;
  if (!temporary_.empty()) std::filesystem::remove(temporary_, ignored);
}

void StagedFile::append(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) fail(errno);
}

void StagedFile::finish() {
  if (std::fflush(file_) != 0 || (!temporary_.empty() && !os::sync_file(file_))) fail(errno);
}

void StagedFile::publish() {
  finish();
  // Windows renames no open file.
  if (std::fclose(std::exchange(file_, nullptr)) != 0) fail(errno);
  std::error_code error;
  if (!temporary_.empty()) std::filesystem::rename(temporary_, target_, error);
  if (error) fail(error.default_error_condition().value());
  temporary_.clear();
}

void StagedFile::fail(int code) const {
  throw OutputError(fmt::format("{}: cannot write it: {}", name_, std::generic_category().message(code)));
}

void make_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(as_path(path), error);
  if (error)
    throw OutputError(fmt::format("{}: cannot create the folder: {}", display_name(path), error.message()));
}

void check_writable(const std::string& path, std::span<const std::string> inputs) {
  std::error_code ignored;
  // Opening a pipe would end it for its reader.
  if (!std::filesystem::is_fifo(as_path(path), ignored)) const StagedFile trial(path, inputs);
}

}  // namespace maxexposure

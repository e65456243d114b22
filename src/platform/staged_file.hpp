// A file that is written piece by piece under another name, so that it appears whole or not at all.
#pragma once

#include <cstdio>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace maxexposure {

/// Failures are thrown as OutputError. Unless it is published, it leaves nothing behind. An earlier file
/// keeps its permissions, and a link its target. A pipe or a device is written to directly.
class StagedFile {
 public:
  /// Throws UsageError if the path leads to one of `inputs`.
  explicit StagedFile(const std::string& name, std::span<const std::string> inputs = {});
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  void append(std::string_view bytes);
  /// Waits until the bytes are on the disk. After this, `publish` needs no more room.
  void finish();
  /// Finishes it, and gives it its name in place of any earlier file. Nothing may follow.
  void publish();

 private:
  [[noreturn]] void fail(int code) const;

  std::string name_;
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  std::FILE* file_ = nullptr;
};

/// Makes the folder and those above it, unless it is there. Throws OutputError.
void make_folder(const std::string& path);

/// Throws what a staged file would at this path, and leaves nothing.
void check_writable(const std::string& path, std::span<const std::string> inputs);

}  // namespace maxexposure

// A file that is written piece by piece under another name, so that it appears whole or not at all.
#pragma once

#include <cstdio>
#include <filesystem>
#include <string_view>

namespace maxexposure {

/// Failures are thrown as OutputError. Unless it is published, it leaves nothing behind.
class StagedFile {
 public:
  explicit StagedFile(std::filesystem::path path);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  void append(std::string_view bytes);
  /// Waits until the bytes are on the disk. After this, `publish` needs no more room.
  void finish();
  /// Gives it its name, in place of any earlier file.
  void publish();

 private:
  [[noreturn]] void fail(int code) const;

  std::filesystem::path path_;
  std::filesystem::path temporary_;
  std::FILE* file_ = nullptr;
};

}  // namespace maxexposure

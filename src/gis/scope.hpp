// All calls to GDAL are made within a scope, which keeps its messages and shuts its ways out.
//
// A file can name others: a coordinate system at a URL, a virtual table over a local file, a style, a grid
// for PROJ. The settings that refuse them are the thread's own, so a host program's use of GDAL is not
// changed. PROJ's network has no such setting: it is off while any scope lasts, and then as it was.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "gis/gdal.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace maxexposure {

/// Scopes of one thread must end in the reverse order of their start.
class GdalScope {
 public:
  /// `name` starts each message.
  explicit GdalScope(std::string name);
  GdalScope(const GdalScope&) = delete;
  GdalScope& operator=(const GdalScope&) = delete;
  ~GdalScope();

  /// What GDAL last failed at since this was asked, or nothing.
  std::string take_failure();
  /// Throws LimitError or InputError if GDAL has failed. It often goes on with part of a file.
  void check();
  void add_warnings(Notes& notes) const;

 private:
  static void keep(CPLErr level, CPLErrorNum number, const char* message);
  static CPLHTTPResult* refuse_fetch(const char* url, CSLConstList options, GDALProgressFunc progress,
                                     void* progress_data, CPLHTTPFetchWriteFunc write, void* write_data,
                                     void* scope);

  std::string name_;
  std::string failure_;
  bool is_past_limit_ = false;
  std::vector<std::string> warnings_;
  std::vector<std::pair<const char*, std::optional<std::string>>> old_settings_;
};

// For the paths that GDAL takes, which may lead into an archive. Both need a scope, and give nothing on
// failure.
std::optional<std::uint64_t> size_through_gdal(const std::string& path);
std::optional<std::string> read_through_gdal(const std::string& path,
                                             std::uint64_t most_bytes = kMostFileBytes);

/// A file in GDAL's memory, whose name ends so.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view ending);
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile();

  [[nodiscard]] const std::string& path() const { return path_; }
  /// For reading. The bytes must outlive the file.
  void refer_to(std::string_view bytes);
  [[nodiscard]] std::string_view bytes() const;

 private:
  std::string path_;
};

}  // namespace maxexposure

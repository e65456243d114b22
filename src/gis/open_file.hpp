// Opens a file with no other driver and no other file than its format needs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gis/gis_file.hpp"
#include "gis/scope.hpp"

namespace maxexposure {

class OpenFile {
 public:
  /// With `is_raw`, a shapefile's text is left in its own encoding. Throws InputError or LimitError.
  OpenFile(GisFile file, bool is_raw);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] GisFormat format() const { return format_; }
  [[nodiscard]] GdalScope& scope() { return scope_; }
  /// One, unless it is an archive of shapefiles.
  [[nodiscard]] const std::vector<Handle>& datasets() const { return datasets_; }
  [[nodiscard]] const std::vector<std::string>& paths() const { return paths_; }

 private:
  void open(const std::string& path, bool is_raw);

  std::string name_;
  GisFormat format_;
  GdalScope scope_;
  std::string bytes_;
  MemoryFile memory_;
  std::vector<std::string> paths_;
  std::vector<Handle> datasets_;
};

}  // namespace maxexposure

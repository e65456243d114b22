// Opens a file, or the layers in an archive, with no other driver and no other file than the format needs.
#pragma once

#include <string>
#include <vector>

#include "gis/gis_file.hpp"
#include "gis/scope.hpp"

namespace maxexposure {

class OpenFile {
 public:
  /// With `is_raw`, a shapefile's text is left in its own encoding. Throws InputError or LimitError.
  OpenFile(GisFile file, bool is_raw);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Format format() const { return format_; }
  [[nodiscard]] GdalScope& scope() { return scope_; }
  /// One, unless it is an archive.
  [[nodiscard]] const std::vector<Handle>& datasets() const { return datasets_; }

 private:
  /// Chooses the driver, and gives the paths for it.
  std::vector<std::string> look_into_archive();
  void open(const std::string& path, bool is_raw);

  std::string name_;
  Format format_;
  GdalScope scope_;
  MemoryFile memory_;
  std::vector<Handle> datasets_;
};

}  // namespace maxexposure

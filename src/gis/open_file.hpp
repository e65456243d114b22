// Opens a file with no other driver and no other file than its format needs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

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
  [[nodiscard]] GDALDatasetH dataset() const { return dataset_.get(); }
  [[nodiscard]] const std::string& path() const { return path_; }

  /// Makes another image of a TIFF the dataset. They count from 1, with overviews and masks.
  void turn_to(int image);

 private:
  void open(const std::string& path, bool is_raw);

  std::string name_;
  GisFormat format_;
  GdalScope scope_;
  std::string bytes_;
  MemoryFile memory_;
  std::string path_;
  Handle dataset_;
};

}  // namespace maxexposure

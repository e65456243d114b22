// A zip file as a folder for GDAL, which opens a layer's companions by their paths, and unpacks only what it
// reads.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "gis/scope.hpp"

namespace maxexposure {

/// It has no limits of its own: give it only what an `Archive` has accepted.
class ZippedFolder {
 public:
  /// The bytes must outlive it.
  ZippedFolder(std::string_view bytes, std::string name);

  /// The paths within it as GDAL decodes them, without the files that a Mac adds.
  [[nodiscard]] std::vector<std::string> members() const;
  /// By which GDAL opens it, as long as the folder lives.
  [[nodiscard]] std::string path_of(const std::string& member) const { return folder_ + '/' + member; }
  /// For a geodatabase that was zipped without its folder. GDAL knows one by the end of this path.
  [[nodiscard]] std::string path_as_geodatabase() const { return "/vsizip/" + memory_.path(); }
  /// Nothing if it is missing, damaged or of another size. Throws InputError where GDAL tells why.
  std::optional<std::string> read(const std::string& member, std::uint64_t size);

 private:
  GdalScope scope_;
  MemoryFile memory_;
  std::string folder_;
};

}  // namespace maxexposure

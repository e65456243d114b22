// A zip file in memory.
#pragma once

#include <string>
#include <vector>

#include "gis/scope.hpp"

namespace maxexposure {

class Archive {
 public:
  /// Throws InputError, or LimitError if it holds too much.
  Archive(std::string bytes, const std::string& name);

  /// The paths within it, without the files that a Mac adds.
  [[nodiscard]] const std::vector<std::string>& members() const { return members_; }
  [[nodiscard]] bool has(const std::string& member) const;
  /// By which GDAL opens it, as long as the archive lives.
  [[nodiscard]] std::string path_of(const std::string& member) const { return folder_ + '/' + member; }
  /// Throws InputError.
  std::string read(const std::string& member);

 private:
  std::string name_;
  GdalScope scope_;
  MemoryFile memory_;
  std::string folder_;
  std::vector<std::string> members_;
};

}  // namespace maxexposure

// The table of --depends.
#pragma once

#include <string>
#include <vector>

#include "load/records/input_reader.hpp"

namespace maxexposure {

struct Links {
  /// The names that the dataset lacks, in the order in which they first appear. They are numbered after its
  /// own. Rows that --depends-where leaves out name assets too.
  std::vector<std::string> assets;
  /// Those of them that stand only under `id`, so that their loss takes nothing along.
  std::vector<std::string> idle_assets;
  std::vector<Dependency> dependencies;
  std::string file;
  std::string description;
};

/// Throws InputError for a table by which no range could ever fail.
Links read_links(InputReader& reader, const Dataset& dataset);

}  // namespace maxexposure

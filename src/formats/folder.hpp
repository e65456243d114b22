// A folder in which each file is one range.
#pragma once

#include <string>
#include <vector>

#include "formats/contents.hpp"

namespace maxexposure {

/// By name, without hidden files and those that only go with another, such as a .prj.
std::vector<std::string> files_in(const std::string& folder);

/// The rows of all its files, each with its file's name, less the ending, in the column `origin.file`.
Table read_folder(const std::string& folder, const FormatOptions& options, Notes& notes);

}  // namespace maxexposure

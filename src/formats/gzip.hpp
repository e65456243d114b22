#pragma once

#include <string>

namespace maxexposure {

/// What a gzip file holds, or any other bytes as they are. Throws InputError or LimitError.
std::string unpacked(std::string bytes, const std::string& name);

}  // namespace maxexposure

#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace maxexposure {

/// What a gzip file holds, or any other bytes as they are. Throws InputError or LimitError.
/// `packed_size` is that of the outermost file, where this one was packed in another.
std::string unpacked(std::string bytes, const std::string& name,
                     std::optional<std::uint64_t> packed_size = {});

}  // namespace maxexposure

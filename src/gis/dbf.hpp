// What we read ourselves of a shapefile's table, the .dbf file, and of its index, the .shx file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "gis/misread.hpp"

namespace maxexposure {

inline constexpr std::size_t kDbfHeaderBytes = 32;
inline constexpr std::size_t kShxHeaderBytes = 100;

// These throw an InputError that starts with `name`.

/// The number of records, from the start of a table that has `size` bytes in all.
std::size_t records_in_dbf(std::string_view start, std::uint64_t size, const std::string& name);

/// Checks that the index which starts so has a shape for each record.
void check_shape_count(std::string_view start, std::size_t records, const std::string& name);

/// The cells of its fields of numbers that hold something else.
std::vector<Misread> misread_in_dbf(std::string_view bytes, const std::string& name);

}  // namespace maxexposure

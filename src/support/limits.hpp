// Limits on input, far above what users bring. docs/files.md lists them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace maxexposure {

inline constexpr std::uint64_t kMebibyte = std::uint64_t{1} << 20U;

/// Of a file that is held in memory.
inline constexpr std::uint64_t kMostFileBytes = kMebibyte * 1024 * 32;
/// Of a table or a hypergraph.
inline constexpr std::size_t kMostLineBytes = 64 * kMebibyte;
inline constexpr std::size_t kMostColumns = 1'000'000;
inline constexpr std::size_t kMostArchiveFiles = 10'000;
/// Of collections within a geometry.
inline constexpr int kMostNesting = 16;
/// Of JSON and XML.
inline constexpr std::size_t kMostDepth = 200;
inline constexpr std::uint64_t kMostRasterCells = 4'000'000'000;
inline constexpr std::uint64_t kMostBlockCells = 64 * kMebibyte;
/// Of all roads. Each has at most two arcs in the graph, which must be counted in 32 bits.
inline constexpr std::size_t kMostRoadCorners = 2'000'000'000;

/// Tables pack to a tenth or so, and a file made to fill the memory to a thousandth.
constexpr std::uint64_t most_unpacked_bytes(std::uint64_t packed) {
  return std::clamp(200 * packed, 256 * kMebibyte, kMostFileBytes);
}

}  // namespace maxexposure

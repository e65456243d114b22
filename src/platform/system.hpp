// What each kind of system does in its own way. posix/ and windows/ each have all of it, and library.hpp's
// too. Paths are UTF-8, and a failure is in errno.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace maxexposure::os {

/// Those that this process may use; 0 if that is not known.
unsigned core_count();
int process_id();
std::optional<std::string> variable(const char* name);

enum class Conversion : std::uint8_t { done, invalid, unknown_encoding };
/// To UTF-8. If the bytes are invalid, the text has at least the lines before the fault.
Conversion convert(std::string_view bytes, const std::string& encoding, std::string& text);

// Advice for whole huge pages, which a system may ignore.
void advise_huge_pages(void* start, std::size_t bytes);
void trim_heap();
void populate_pages(void* start, std::size_t bytes);

/// A descriptor, or -1. "-" is standard input.
int open_to_read(const std::string& path);
void close_file(int descriptor);
/// Nothing for a pipe or a device.
std::optional<std::uint64_t> regular_size(int descriptor);
/// How many bytes it gave, 0 at the end, or -1.
std::int64_t read_some(int descriptor, std::span<char> room);
/// Whether it filled the room. It does not move the descriptor, so threads can share that. May always
/// decline.
bool read_at(int descriptor, std::span<char> room, std::uint64_t offset);
/// Moves by so many bytes, and gives the new offset or -1.
std::int64_t skip(int descriptor, std::int64_t bytes);
/// The file's bytes without a copy, or null.
std::shared_ptr<const void> map_file(int descriptor, std::size_t size);

/// With `must_be_new`, it fails with EEXIST if the file is there.
std::FILE* open_to_write(const std::filesystem::path& path, bool must_be_new);
bool is_writable(const std::filesystem::path& path);
/// Waits until what was flushed is on the disk.
bool sync_file(std::FILE* file);
/// Whether the path leads to the file that standard input comes from.
bool is_standard_input(const std::filesystem::path& path);

}  // namespace maxexposure::os

// Whole files in, whole files out.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace maxexposure {

/// What messages call the file at this path.
std::string display_name(const std::string& path);

/// All the bytes of a file, or of standard input for "-". Throws InputError.
std::string read_file(const std::string& path, unsigned threads);

/// Writes beside the path and then renames, so that a failure leaves any earlier file whole.
/// Throws UsageError if the path leads to one of `inputs`, or OutputError.
void write_file(const std::string& path, std::string_view bytes, std::span<const std::string> inputs = {});

}  // namespace maxexposure

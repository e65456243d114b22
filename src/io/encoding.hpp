#pragma once

#include <string>

#include "io/text.hpp"

namespace maxexposure {

/// A text file as valid UTF-8, without a byte-order mark. A mark decides the encoding; else `encoding`, if
/// it is given; else the bytes do, with a note where that is a guess. Throws InputError for a file that is
/// empty or not text, and UsageError for an unknown encoding.
std::string read_text(const std::string& path, const std::string& encoding, unsigned threads, Notes& notes);

}  // namespace maxexposure

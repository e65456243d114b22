// Tells text in UTF-8 from text in a code page that is valid UTF-8 by chance.
#pragma once

#include <string>
#include <string_view>

#include "support/text.hpp"

namespace maxexposure {

/// Whether a file is UTF-8, and so is spared an `encoding` that was given for all files. Where the bytes are
/// valid in both, and do not look plainly like UTF-8, a note gives the two readings and ends with `advice`.
/// Throws UsageError for an unknown encoding.
bool stays_utf8(std::string_view bytes, const std::string& encoding, std::string_view advice,
                const std::string& name, Notes& notes);

}  // namespace maxexposure

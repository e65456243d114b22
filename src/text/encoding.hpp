#pragma once

#include <string>
#include <string_view>

#include "support/text.hpp"

namespace maxexposure {

/// A file's bytes as valid UTF-8, without a byte-order mark. A mark decides the encoding; else `encoding`, if
/// it is given; else an XML declaration; else the bytes do. Where that would be a guess, it is `fallback`, or
/// else there is a note. Throws InputError for a file that is empty or not text, and UsageError for an
/// unknown encoding. With `advice`, the two encodings are also those of other files, and so spare what
/// `stays_utf8`.
std::string to_text(std::string bytes, const std::string& encoding, const std::string& name, Notes& notes,
                    const std::string& fallback = "", std::string_view advice = {});

/// Each note on a guessed encoding has these words.
inline constexpr std::string_view kGuessedEncoding = "read as Windows-1252";

/// Converts as far as the bytes are valid, and says whether all were. Throws UsageError as above.
bool convert(std::string_view bytes, const std::string& encoding, std::string& text);

bool is_utf8(std::string_view bytes);
/// Half of a surrogate pair becomes the replacement character.
std::string utf8_of(std::u16string_view text);

bool is_ascii(std::string_view bytes);
/// Without a zero byte, too.
bool is_plain_ascii(std::string_view bytes, unsigned threads);

}  // namespace maxexposure

#include "text/encoding.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <utility>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/parallel.hpp"
#include "platform/system.hpp"
#include "support/simd.hpp"
#include "text/chance_utf8.hpp"

namespace maxexposure {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view start;
  std::string_view meaning;
};

constexpr std::array kMarks = {
    Signature{.start = "\xEF\xBB\xBF", .meaning = "UTF-8"},
    Signature{.start = "\xFF\xFE\0\0"sv, .meaning = "UTF-32LE"},
    Signature{.start = "\0\0\xFE\xFF"sv, .meaning = "UTF-32BE"},
    Signature{.start = "\xFF\xFE", .meaning = "UTF-16LE"},
    Signature{.start = "\xFE\xFF", .meaning = "UTF-16BE"},
};

std::size_t line_count(std::string_view text) {
  return 1 + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

/// As in <?xml version="1.0" encoding="ISO-8859-2"?>. Only code pages count: Unicode shows in the bytes.
std::string declared_encoding(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return "";
  constexpr std::string_view kKey = "encoding=";
  std::string_view rest = bytes.substr(0, bytes.find("?>"));
  rest.remove_prefix(std::min(std::min(rest.find(kKey), rest.size()) + kKey.size() + 1, rest.size()));
  const std::string_view name = rest.substr(0, rest.find_first_of("\"'"));
  return key_of(name).starts_with("utf") ? "" : std::string(name);
}

/// UTF-16 without a mark shows in its ASCII characters, each of which has a zero byte.
std::string_view unmarked_utf16(std::string_view bytes) {
  if (bytes.size() < 4) return "";
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return "";
}

/// Whether bytes that are not valid UTF-8 still have many of its pairs, which Western text seldom has.
bool is_partly_utf8(std::string_view bytes) {
  std::size_t high = 0;
  std::size_t pairs = 0;
  unsigned char last = 0;
  for (const char c : bytes) {
    const auto code = static_cast<unsigned char>(c);
    high += code >= 0x80 ? 1 : 0;
    pairs += last >= 0xC2 && (code & 0xC0U) == 0x80 ? 1 : 0;
    last = code;
  }
  return 5 * pairs >= high;
}

/// How many bytes follow the first one in the UTF-8 of a character.
unsigned continuation_bytes(unsigned code) {
  if (code < 0x80) return 0;
  if (code < 0x800) return 1;
  return code < 0x10000 ? 2 : 3;
}

MAXEXPOSURE_SIMD bool are_all_positive(std::string_view bytes) {
  signed char least = 1;
  for (const char c : bytes) least = std::min(least, static_cast<signed char>(c));
  return least > 0;
}

std::string decode(std::string bytes, std::string encoding, const std::string& fallback,
                   std::string_view advice, const std::string& name, Notes& notes) {
  const auto* const mark =
      std::ranges::find_if(kMarks, [&](const Signature& s) { return bytes.starts_with(s.start); });
  if (mark != kMarks.end()) {
    bytes.erase(0, mark->start.size());
    encoding = mark->meaning;
  }
  const bool is_shared = !advice.empty() && mark == kMarks.end() && !encoding.empty();
  if (is_shared && stays_utf8(bytes, encoding, advice, name, notes))
    encoding = is_ascii(bytes) ? "" : "UTF-8";
  if (encoding.empty()) encoding = unmarked_utf16(bytes);
  if (encoding.empty()) encoding = declared_encoding(bytes);
  if (encoding.empty() && !fallback.empty() && !stays_utf8(bytes, fallback, advice, name, notes))
    encoding = fallback;
  if ((encoding.empty() || encoding == "UTF-8") && is_ascii(bytes)) return bytes;

  std::string text;
  if (convert(bytes, encoding.empty() ? "UTF-8" : encoding, text)) return text;
  const std::size_t line = line_count(text);
  if (!encoding.empty())
    throw InputError(fmt::format("{}: line {}: not valid {}", name, line, printable(encoding)));
  if (bytes.find('\0') != std::string::npos) throw InputError(fmt::format("{}: not a text file", name));
  if (is_partly_utf8(bytes) || !convert(bytes, "WINDOWS-1252", text)) {
    throw InputError(
        fmt::format("{}: line {}: not UTF-8; mend that line, or give the --encoding", name, line));
  }
  notes.push_back(
      fmt::format("{}: line {} is not UTF-8, so the file is {}; if names look wrong, use --encoding", name,
                  line, kGuessedEncoding));
  return text;
}

}  // namespace

bool convert(std::string_view bytes, const std::string& encoding, std::string& text) {
  const os::Conversion outcome = os::convert(bytes, encoding, text);
  if (outcome == os::Conversion::unknown_encoding) {
    throw UsageError(
        fmt::format("--encoding {} is not known; try one like utf-8 or windows-1250", in_quotes(encoding)));
  }
  return outcome == os::Conversion::done;
}

bool is_utf8(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size();) {
    const auto first = static_cast<unsigned char>(bytes[at++]);
    if (first < 0x80) continue;
    const int more = std::countl_one(first) - 1;
    if (more < 1 || more > 3 || bytes.size() - at < static_cast<std::size_t>(more)) return false;
    unsigned code = first & (0x3FU >> more);
    for (int i = 0; i < more; ++i, ++at) {
      if ((bytes[at] & 0xC0) != 0x80) return false;
      code = code << 6U | (bytes[at] & 0x3FU);
    }
    if (continuation_bytes(code) != static_cast<unsigned>(more) || code > 0x10FFFF || code >> 11U == 0x1B)
      return false;
  }
  return true;
}

std::string utf8_of(std::u16string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned code = text[i];
    if (code >> 10U == 0x36 && i + 1 < text.size() && text[i + 1] >> 10U == 0x37)
      code = 0x10000 + ((code & 0x3FFU) << 10U | (text[++i] & 0x3FFU));
    if (code >> 11U == 0x1B || code == 0) code = 0xFFFD;
    const unsigned more = continuation_bytes(code);
    bytes += static_cast<char>(more == 0 ? code : 0xFF80U >> more | code >> (6 * more));
    for (unsigned left = more; left-- > 0;) bytes += static_cast<char>(0x80U | (code >> (6 * left) & 0x3FU));
  }
  return bytes;
}

bool is_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char c : bytes) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

bool is_plain_ascii(std::string_view bytes, unsigned threads) {
  constexpr std::size_t kBlock = std::size_t{4} << 20U;
  std::atomic<bool> is_plain = true;
  parallel_for(1 + bytes.size() / kBlock, threads, [&](std::size_t i) {
    if (is_plain && !are_all_positive(bytes.substr(i * kBlock, kBlock))) is_plain = false;
  });
  return is_plain;
}

std::string to_text(std::string bytes, const std::string& encoding, const std::string& name, Notes& notes,
                    const std::string& fallback, std::string_view advice) {
  const bool is_plain = encoding.empty() && are_all_positive(bytes) && declared_encoding(bytes).empty();
  std::string text =
      is_plain ? std::move(bytes) : decode(std::move(bytes), encoding, fallback, advice, name, notes);
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS programs.
  if (const std::size_t zero = is_plain ? std::string::npos : text.find('\0'); zero != std::string::npos) {
    throw InputError(fmt::format("{}: line {}: a zero byte, so this is not a text file", name,
                                 line_count(std::string_view(text).substr(0, zero))));
  }
  if (text.find_first_not_of(" \t\r\n") == std::string::npos)
    throw InputError(fmt::format("{}: the file is empty", name));
  return text;
}

}  // namespace maxexposure

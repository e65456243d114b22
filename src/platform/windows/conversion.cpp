// Windows knows an encoding by the number of its code page, and UTF-16 and UTF-32 not even so.
#include <algorithm>
#include <array>
#include <charconv>
#include <climits>
#include <utility>

#include <windows.h>

#include "platform/system.hpp"
#include "support/text.hpp"

namespace maxexposure::os {
namespace {

/// 0 for none. The name is in lower case, and has no punctuation.
UINT code_page_of(std::string_view name) {
  constexpr auto kNamed = std::to_array<std::pair<std::string_view, UINT>>({{"utf8", CP_UTF8},
                                                                            {"latin1", 28591},
                                                                            {"latin2", 28592},
                                                                            {"latin9", 28605},
                                                                            {"shiftjis", 932},
                                                                            {"sjis", 932},
                                                                            {"gbk", 936},
                                                                            {"gb2312", 936},
                                                                            {"gb18030", 54936},
                                                                            {"euckr", 949},
                                                                            {"big5", 950},
                                                                            {"koi8r", 20866},
                                                                            {"koi8u", 21866},
                                                                            {"macintosh", 10000}});
  constexpr auto kNumbered = std::to_array<std::pair<std::string_view, UINT>>(
      {{"windows", 0}, {"cp", 0}, {"ibm", 0}, {"iso8859", 28590}});
  for (const auto& [known, page] : kNamed) {
    if (name == known) return page;
  }
  for (const auto& [start, first] : kNumbered) {
    UINT number = 0;
    const char* const end = name.data() + name.size();
    if (name.starts_with(start) && std::from_chars(name.data() + start.size(), end, number).ptr == end)
      return first + number;
  }
  return 0;
}

bool append_wide(std::wstring_view wide, std::string& text) {
  if (wide.empty()) return true;
  const std::size_t start = text.size();
  text.resize(start + 3 * wide.size());
  const int count =
      WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(), static_cast<int>(wide.size()),
                          &text[start], static_cast<int>(3 * wide.size()), nullptr, nullptr);
  text.resize(start + count);
  return count > 0;
}

constexpr std::size_t kLongestLine = INT_MAX / 4;

bool convert_lines(std::string_view bytes, UINT page, std::string& text) {
  for (std::wstring wide; !bytes.empty();) {
    const std::string_view line = bytes.substr(0, std::min(bytes.find('\n'), bytes.size() - 1) + 1);
    if (line.size() > kLongestLine) return false;
    wide.resize(line.size());
    const int size = static_cast<int>(line.size());
    // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): it is given the size.
    wide.resize(MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, line.data(), size, wide.data(), size));
    if (wide.empty() || !append_wide(wide, text)) return false;
    bytes.remove_prefix(line.size());
  }
  return true;
}

bool convert_units(std::string_view bytes, std::size_t width, bool is_big_endian, std::string& text) {
  std::wstring line;
  for (; bytes.size() >= width && line.size() < kLongestLine; bytes.remove_prefix(width)) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i)
      unit = unit << 8U | static_cast<unsigned char>(bytes[is_big_endian ? i : width - 1 - i]);
    if (unit > 0x10FFFF) return false;
    if (unit > 0xFFFF) line += static_cast<wchar_t>(0xD800 + ((unit - 0x10000) >> 10U));
    line += static_cast<wchar_t>(unit > 0xFFFF ? 0xDC00 + (unit & 0x3FFU) : unit);
    if (unit == '\n' && !append_wide(std::exchange(line, {}), text)) return false;
  }
  return append_wide(line, text) && bytes.empty();
}

}  // namespace

Conversion convert(std::string_view bytes, const std::string& encoding, std::string& text) {
  std::string name = key_of(encoding);
  std::erase(name, '_');
  const bool has_units = is_listed(name, "utf16 utf16le utf16be utf32 utf32le utf32be");
  const UINT page = code_page_of(name);
  if (!has_units && (page == 0 || IsValidCodePage(page) == 0)) return Conversion::unknown_encoding;
  text.clear();
  const std::size_t unit_bytes = name.starts_with("utf16") ? 2 : 4;
  const bool is_valid = has_units ? convert_units(bytes, unit_bytes, name.ends_with("be"), text)
                                  : convert_lines(bytes, page, text);
  return is_valid ? Conversion::done : Conversion::invalid;
}

}  // namespace maxexposure::os

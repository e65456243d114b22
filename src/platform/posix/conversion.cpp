#include <cerrno>

#include <iconv.h>

#include "platform/system.hpp"

namespace maxexposure::os {

Conversion convert(std::string_view bytes, const std::string& encoding, std::string& text) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return Conversion::unknown_encoding;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  text.clear();
  std::string buffer(1U << 16U, '\0');
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it.
  std::size_t left = bytes.size();
  for (bool is_flushed = false; !is_flushed;) {
    is_flushed = left == 0;  // Some code pages hold a letter back, in case an accent follows.
    char* out = buffer.data();
    std::size_t room = buffer.size();
    const bool failed =
        iconv(opened, is_flushed ? nullptr : &in, &left, &out, &room) == static_cast<std::size_t>(-1);
    const int code = errno;
    text.append(buffer.data(), out);
    if (failed && code != E2BIG) return Conversion::invalid;
  }
  return Conversion::done;
}

}  // namespace maxexposure::os

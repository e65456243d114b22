// A staged file of many short pieces of text, which holds only the last few in memory.
#pragma once

#include <concepts>
#include <span>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "platform/staged_file.hpp"

namespace maxexposure::proof {

using Wide = __int128_t;

class TextFile {
 public:
  TextFile(const std::string& path, std::span<const std::string> inputs) : file_(path, inputs) {}

  /// Each piece is text or a whole number.
  template <class... Pieces>
  void put(const Pieces&... pieces) {
    constexpr std::size_t kMostHeld = 1U << 16U;
    (add(pieces), ...);
    if (held_.size() >= kMostHeld) flush();
  }

  /// After this, `publish` needs no more room.
  void finish() {
    flush();
    file_.finish();
  }
  void publish() { file_.publish(); }

 private:
  void add(std::string_view text) { held_ += text; }
  template <std::integral Number>
  void add(Number number) {
    const fmt::format_int digits(number);
    held_.append(digits.data(), digits.size());
  }
  void flush() {
    file_.append(held_);
    held_.clear();
  }

  StagedFile file_;
  std::string held_;
};

}  // namespace maxexposure::proof

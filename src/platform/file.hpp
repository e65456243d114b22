// Reads whole files.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace maxexposure {

/// What messages call the file at this path.
std::string display_name(const std::string& path);

/// Such as ".csv", in lower case.
std::string ending_of(const std::string& path);

/// All the bytes of a file, or of standard input for "-". Throws InputError or LimitError.
std::string read_file(const std::string& path, unsigned threads);

/// Bytes, with whatever keeps them there.
struct SharedText {
  std::string_view view;
  std::shared_ptr<const void> owner;

  static SharedText of(std::string text) {
    const auto owner = std::make_shared<const std::string>(std::move(text));
    return {.view = *owner, .owner = owner};
  }
};

/// A large regular file without a copy, or else nothing. It must not change while it is held, so not for
/// long.
std::optional<SharedText> map_large_file(const std::string& path);

/// Enough of a regular file to tell its format. Nothing for a pipe, which cannot be read twice.
std::string first_bytes(const std::string& path);

/// Throws LimitError if a line is too long.
void check_line_lengths(std::string_view text, const std::string& name);

}  // namespace maxexposure

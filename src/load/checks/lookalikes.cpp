// Ids that were meant to be one.
#include <algorithm>
#include <string_view>
#include <unordered_map>

#include <fmt/core.h>

#include "load/checks/checks.hpp"

namespace maxexposure {
namespace {

/// An id in UTF-8, with "?" for each accented Latin letter. Ids that have the same `outline` may still differ
/// in their accents, so they count as alike only where their `form` differs.
struct Look {
  std::string outline;
  std::string form;
};

Look look_of(std::string_view id) {
  Look look;
  if (id.ends_with('.')) {
    id.remove_suffix(1);
    look.form += '.';
  }
  const auto byte = [&](std::size_t at) { return at < id.size() ? static_cast<unsigned char>(id[at]) : 0; };
  for (std::size_t at = 0; at < id.size(); ++at) {
    int letter = byte(at);
    if (letter == 0xCC && !look.outline.empty()) {  // A combining accent.
      look.outline.back() = '?';
      look.form += '^';
      ++at;
      continue;
    }
    if (letter >= 0xC3 && letter <= 0xC8) {  // A letter with its accent.
      letter = '?';
      ++at;
    } else if (letter == 0xEF &&
               (byte(at + 1) == 0xBC || (byte(at + 1) == 0xBD && byte(at + 2) < 0x9F))) {  // Full width.
      letter = 0x20 + (byte(at + 1) - 0xBC) * 0x40 + (byte(at + 2) & 0x3F);
      look.form += 'w';
      at += 2;
    }
    const bool is_upper = letter >= 'A' && letter <= 'Z';
    look.outline += static_cast<char>(is_upper ? letter - 'A' + 'a' : letter);
    look.form += is_upper ? 'A' : 'a';
  }
  return look;
}

}  // namespace

void check_lookalikes(std::span<const std::string> ids, const Table& table, Notes& notes) {
  std::unordered_map<std::string, const std::string*> seen;
  for (const std::string& id : ids) {
    if (is_digits(id)) continue;
    const Look look = look_of(id);
    const auto [earlier, is_new] = seen.try_emplace(look.outline, &id);
    if (is_new || look_of(*earlier->second).form == look.form) continue;
    notes.push_back(fmt::format(
        "{}: the ids {} and {} look alike, but count as two; if they are one, spell it in one way",
        table.name(), in_quotes(*earlier->second), in_quotes(id)));
    return;
  }
}

}  // namespace maxexposure

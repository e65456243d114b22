// A character or two of GBK, EUC-KR or Windows-1250 are often valid UTF-8, and a dozen hardly ever are. Such
// bytes give rare letters, or words that mix alphabets, so short text is judged by its words.
#include "text/chance_utf8.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <set>

#include <fmt/core.h>

#include "text/encoding.hpp"

namespace maxexposure {
namespace {

enum class Script : std::uint8_t {
  rare,
  sign,
  common_sign,  ///< Its bytes mean nothing usual in a code page.
  latin,
  greek,
  cyrillic,
  right_to_left,
  armenian,
  asian,
};

struct CodeRange {
  char32_t first;
  char32_t last;
  Script script;
};

/// The characters in daily use. The first range that has one counts.
constexpr auto kUsualCharacters = [] {
  using enum Script;
  return std::to_array<CodeRange>({
      {0xA0, 0xA0, common_sign},
      {0xB0, 0xB0, common_sign},
      {0xA1, 0xBF, sign},
      {0xD7, 0xD7, sign},
      {0xF7, 0xF7, sign},
      {0xC0, 0x17F, latin},
      {0x18F, 0x18F, latin},
      {0x1A0, 0x1A1, latin},
      {0x1AF, 0x1B0, latin},
      {0x218, 0x21B, latin},
      {0x259, 0x259, latin},
      {0x2BB, 0x2BC, latin},
      {0x300, 0x309, latin},
      {0x323, 0x323, latin},
      {0x327, 0x327, latin},
      {0x386, 0x3CE, greek},
      {0x401, 0x45F, cyrillic},
      {0x490, 0x49B, cyrillic},
      {0x4A2, 0x4A3, cyrillic},
      {0x4AE, 0x4BB, cyrillic},
      {0x4D8, 0x4D9, cyrillic},
      {0x4E8, 0x4E9, cyrillic},
      {0x531, 0x587, armenian},
      {0x5D0, 0x5EA, right_to_left},
      {0x621, 0x6D5, right_to_left},
      {0x900, 0x139F, asian},
      {0x1780, 0x17FF, asian},
      {0x1E00, 0x1EFF, latin},
      {0x2000, 0x27BF, common_sign},
      {0x3000, 0x303F, common_sign},
      {0x3040, 0x9FFF, asian},
      {0xAC00, 0xD7A3, asian},
      {0xFE00, 0xFFFD, common_sign},
      {0x1F000, 0x1FAFF, common_sign},
  });
}();

Script script_of(char32_t code) {
  const auto* const found = std::ranges::find_if(
      kUsualCharacters, [&](const CodeRange& range) { return range.first <= code && code <= range.last; });
  return found == kUsualCharacters.end() ? Script::rare : found->script;
}

bool is_ascii_capital(char32_t code) { return code >= 'A' && code <= 'Z'; }
bool is_ascii_letter(char32_t code) { return is_ascii_capital(code) || (code >= 'a' && code <= 'z'); }

/// Latin Extended-A has each capital before its small letter. Two runs of such pairs start at an odd code.
bool is_small_accented(char32_t code) {
  if (code < 0x100 || code > 0x17F) return code >= 0xE0 && code <= 0xFF;
  const bool starts_odd = (code >= 0x139 && code <= 0x148) || code >= 0x179;
  return (code % 2 == 1) != starts_odd;
}

/// For valid UTF-8.
std::u32string codes_of(std::string_view text) {
  std::u32string codes;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (std::countl_one(byte) == 1) {
      codes.back() = codes.back() << 6U | (byte & 0x3FU);
    } else {
      codes += static_cast<char32_t>(byte & 0x7FU >> std::countl_one(byte));
    }
  }
  return codes;
}

enum class Look : std::uint8_t { odd, too_short, usual };

Look look_of(const std::u32string& word) {
  std::set<Script> scripts;
  std::size_t ascii_count = 0;
  for (const char32_t code : word) {
    if (is_ascii_letter(code)) {
      ++ascii_count;
    } else {
      scripts.insert(script_of(code));
    }
  }
  const bool has_common_sign = scripts.erase(Script::common_sign) > 0;
  scripts.erase(Script::sign);
  if (scripts.empty()) return has_common_sign ? Look::usual : Look::too_short;
  if (scripts.size() > 1 || scripts.contains(Script::rare)) return Look::odd;

  const Script script = *scripts.begin();
  if (script == Script::asian) return word.size() - ascii_count >= 2 ? Look::usual : Look::too_short;
  if (script != Script::latin) {
    if (ascii_count > 0) return Look::odd;
    return word.size() >= 3 ? Look::usual : Look::too_short;
  }
  for (std::size_t i = 1; i < word.size(); ++i) {
    const bool precedes_capital = i + 1 == word.size() ? i > 1 : is_ascii_capital(word[i + 1]);
    if (is_ascii_capital(word[i - 1]) && is_small_accented(word[i]) && precedes_capital) return Look::odd;
  }
  return ascii_count >= 2 ? Look::usual : Look::too_short;
}

/// What the words with more than ASCII in them say, each counted once.
struct Verdict {
  Look look = Look::usual;
  std::string_view example;
};

Verdict verdict_on(std::string_view text) {
  constexpr std::size_t kBeyondChance = 12;
  const auto is_in_word = [](char c) {
    const auto byte = static_cast<unsigned char>(c);
    return byte >= 0x80 || is_ascii_letter(byte);
  };
  std::set<std::string_view> words;
  std::set<char32_t> characters;
  Verdict verdict{.look = Look::too_short, .example = {}};
  std::size_t usual_count = 0;
  std::size_t odd_count = 0;
  while (!text.empty()) {
    const std::string_view word(text.begin(), std::ranges::find_if_not(text, is_in_word));
    text.remove_prefix(std::max<std::size_t>(word.size(), 1));
    if (is_ascii(word) || !words.insert(word).second) continue;
    const std::u32string codes = codes_of(word);
    for (const char32_t code : codes) {
      if (!is_ascii_letter(code)) characters.insert(code);
    }
    if (characters.size() >= kBeyondChance) return {};
    const Look look = look_of(codes);
    usual_count += look == Look::usual ? 1 : 0;
    odd_count += look == Look::odd ? 1 : 0;
    if (verdict.example.empty() || look < verdict.look)
      verdict = {.look = std::min(look, verdict.look), .example = word};
  }
  return usual_count > odd_count || words.empty() ? Verdict() : verdict;
}

}  // namespace

bool stays_utf8(std::string_view bytes, const std::string& encoding, std::string_view advice,
                const std::string& name, Notes& notes) {
  std::string other;
  convert("", encoding, other);
  // UTF-16 and ISO 2022 can be all ASCII, but for a zero byte or an escape.
  if (bytes.find('\0') != std::string_view::npos || bytes.find('\x1B') != std::string_view::npos ||
      !is_utf8(bytes))
    return false;
  const auto [look, example] = verdict_on(bytes);
  if (look == Look::usual || key_of(encoding).starts_with("utf") || !convert(bytes, encoding, other))
    return true;
  convert(example, encoding, other);
  // In a code page of single bytes, each letter of UTF-8 becomes a capital and a sign, which is no word.
  if (look == Look::too_short && codes_of(other).size() == example.size()) return true;
  const bool is_spared = look != Look::odd;
  notes.push_back(fmt::format(
      "{0}: its text is valid both as UTF-8, with {1}, and as {2}, with {3}; it is read as {4}; {5}", name,
      in_quotes(example), printable(encoding), in_quotes(other), is_spared ? "UTF-8" : printable(encoding),
      advice));
  return is_spared;
}

}  // namespace maxexposure

// Two texts that are one edit apart are equal once each has lost at most one letter. So a table of the names
// with each letter left out finds the candidates, in time that is linear in the number of names.
#include "load/causes/near_names.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "support/text.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kShortestStem = 4;  // Of a name with a typo. "hub" is no slip for "sub".
constexpr std::size_t kLongestStem = 64;

/// The runs of letters and of digits, in lower case and without leading zeros.
std::vector<std::string> runs_of(std::string_view name) {
  const std::size_t point = name.find_last_not_of('0');
  if (point != std::string_view::npos && point > 0 && name[point] == '.' &&
      is_digits(name.substr(point - 1, 1)))
    name = name.substr(0, point);
  std::vector<std::string> runs;
  bool is_open = false;
  std::string key = key_of(name);
  constexpr std::string_view kNoBreakSpace = "\u00A0";
  for (std::size_t at = key.find(kNoBreakSpace); at != std::string::npos; at = key.find(kNoBreakSpace, at))
    key.replace(at, kNoBreakSpace.size(), " ");
  for (const char each : key) {
    const bool is_digit = each >= '0' && each <= '9';
    const bool is_letter = (each >= 'a' && each <= 'z') || static_cast<unsigned char>(each) >= 0x80;
    if (is_digit || is_letter) {
      if (!is_open || is_digit != is_digits(runs.back().substr(0, 1))) runs.emplace_back();
      if (runs.back() == "0") runs.back().clear();
      runs.back() += each;
    }
    is_open = is_digit || is_letter;
  }
  return runs;
}

/// "Feeder 2 B" has the stem "feeder", and the numbers "2 b ".
struct NameParts {
  std::string stem;
  std::string numbers;

  explicit NameParts(std::string_view name) {
    for (const std::string& run : runs_of(name)) {
      if (run.size() == 1 || is_digits(run)) {
        numbers += run + ' ';
      } else {
        stem += run;
      }
    }
  }

  [[nodiscard]] bool can_have_typo() const {
    return stem.size() >= kShortestStem && stem.size() <= kLongestStem;
  }

  /// With each letter of the stem left out, and with none.
  [[nodiscard]] std::vector<std::string> shortenings() const {
    std::vector<std::string> all;
    for (std::size_t at = 0; at <= stem.size(); ++at) all.push_back(numbers + std::string(stem).erase(at, 1));
    return all;
  }
};

/// One letter added, dropped or changed, or two neighbours swapped.
bool is_one_edit(std::string_view a, std::string_view b) {
  const auto same = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  a.remove_prefix(same);
  b.remove_prefix(same);
  while (!a.empty() && !b.empty() && a.back() == b.back()) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
  return std::max(a.size(), b.size()) == 1 ||
         (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

void add_typos(std::span<const std::string> names, std::span<const std::string> others, NearNames& near) {
  std::unordered_map<std::string, std::size_t> series;
  for (const std::string& name : names) ++series[stem_of(name)];
  std::unordered_multimap<std::string, const std::string*> shortened;
  for (const std::string& name : names) {
    const NameParts parts(name);
    if (!parts.can_have_typo() || series[parts.stem] > 1) continue;
    for (const std::string& text : parts.shortenings()) shortened.emplace(text, &name);
  }
  if (shortened.empty()) return;
  for (const std::string& other : others) {
    const NameParts parts(other);
    if (!parts.can_have_typo()) continue;
    for (const std::string& text : parts.shortenings()) {
      for (auto [next, end] = shortened.equal_range(text); next != end; ++next) {
        if (is_one_edit(stem_of(*next->second), parts.stem)) near.try_emplace(*next->second, other);
      }
    }
  }
}

}  // namespace

std::string plain_spelling(std::string_view name) {
  std::string spelling;
  for (const std::string& run : runs_of(name)) spelling += is_digits(run) ? run + ' ' : run;
  return spelling.empty() ? std::string(name) : spelling;
}

std::string stem_of(std::string_view name) { return NameParts(name).stem; }

NearNames near_names(std::span<const std::string> names, std::span<const std::string> others) {
  std::unordered_multimap<std::string, const std::string*> spelt;
  for (const std::string& name : names) spelt.emplace(plain_spelling(name), &name);
  NearNames near;
  for (const std::string& other : others) {
    for (auto [next, end] = spelt.equal_range(plain_spelling(other)); next != end; ++next)
      near.try_emplace(*next->second, other);
  }
  add_typos(names, others, near);
  return near;
}

NearNames typos_among(std::span<const std::string> names) {
  NearNames near;
  add_typos(names, names, near);
  return near;
}

}  // namespace maxexposure

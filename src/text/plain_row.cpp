#include "text/plain_row.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "text/number.hpp"

namespace maxexposure {
namespace {

// Each reader returns the place after its cell, or null.

constexpr std::uint64_t kEachByte = 0x0101010101010101;
constexpr std::array<std::uint64_t, 9> kPowers = {1,       10,        100,        1'000,      10'000,
                                                  100'000, 1'000'000, 10'000'000, 100'000'000};

struct Digits {
  std::uint64_t value;
  unsigned count;
};

/// The digits that the next eight bytes start with.
Digits leading_digits(const char* at) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, at, sizeof bytes);
  bytes ^= '0' * kEachByte;
  // A carry can only spoil the bytes after one that is no digit.
  const std::uint64_t others = ((bytes + 0x76 * kEachByte) | bytes) & (0x80 * kEachByte);
  const auto count = static_cast<unsigned>(std::countr_zero(others)) / 8;
  if (count == 0) return {.value = 0, .count = 0};
  bytes <<= 8 * (8 - count);
  bytes = (bytes * 10 + (bytes >> 8U)) & 0x00FF00FF00FF00FFU;
  bytes = (bytes * 100 + (bytes >> 16U)) & 0x0000FFFF0000FFFFU;
  return {.value = (bytes * 10'000 + (bytes >> 32U)) & 0xFFFFFFFFU, .count = count};
}

/// Up to 15 digits and a power of ten are both exact as doubles, so their quotient is rounded correctly.
const char* read_short_number(const char* at, double& number) {
  const bool is_negative = *at == '-';
  at += is_negative ? 1 : 0;
  const Digits whole = leading_digits(at);
  if (whole.count == 0) return nullptr;
  at += whole.count;
  auto value = static_cast<double>(static_cast<std::int64_t>(whole.value));
  if (*at == '.') {
    const Digits part = leading_digits(at + 1);
    if (whole.count + part.count > 15) return nullptr;
    at += 1 + part.count;
    value = static_cast<double>(static_cast<std::int64_t>(whole.value * kPowers[part.count] + part.value)) /
            static_cast<double>(static_cast<std::int64_t>(kPowers[part.count]));
  }
  number = is_negative ? -value : value;
  return at;
}

bool ends_row(char c) { return c == '\n' || c == '\r'; }

const char* read_long_number(const char* at, const char* end, double& value) {
  const Numeral numeral = leading_numeral({at, end});
  value = numeral.value;
  return std::isfinite(value) ? at + numeral.size : nullptr;
}

const char* skip_cell(const char* at, const char* end, char delimiter) {
  if (*at == '"') {
    const char* const closing = std::find(at + 1, end, '"');
    return closing == end ? nullptr : closing + 1;
  }
  const char* const after = std::find_if(at, end, [&](char c) { return c == delimiter || ends_row(c); });
  // A space of any kind might hide a quotation mark.
  const bool is_plain =
      after == at || static_cast<signed char>(*at) > ' ' || std::find(at, after, '"') == after;
  return is_plain ? after : nullptr;
}

bool read_row(const char* at, const char* end, char delimiter, std::span<const int> slots, double* values) {
  constexpr std::ptrdiff_t kLongestShortNumber = 18;
  for (std::size_t column = 0; column < slots.size(); ++column, ++at) {
    if (end - at <= kLongestShortNumber) return false;
    const bool is_last = column + 1 == slots.size();
    const auto ends_cell = [&](char c) { return is_last ? ends_row(c) : c == delimiter; };
    const int slot = slots[column];
    if (slot != kUnwanted && std::endian::native == std::endian::little) {
      if (const char* const after = read_short_number(at, values[slot]); after && ends_cell(*after))
          [[likely]] {
        at = after;
        continue;
      }
    }
    at = slot != kUnwanted ? read_long_number(at, end, values[slot]) : skip_cell(at, end, delimiter);
    if (!at || at == end || !ends_cell(*at)) return false;
  }
  return true;
}

}  // namespace

std::size_t read_plain_rows(std::string_view text, std::span<const std::size_t> starts, char delimiter,
                            std::span<const int> slots, std::span<double> values) {
  const std::size_t width = starts.empty() ? 0 : values.size() / starts.size();
  std::size_t row = 0;
  while (row < starts.size() && read_row(text.data() + starts[row], text.data() + text.size(), delimiter,
                                         slots, values.data() + row * width))
    ++row;
  return row;
}

}  // namespace maxexposure

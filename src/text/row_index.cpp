#include "text/row_index.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "platform/large.hpp"
#include "platform/parallel.hpp"
#include "text/csv.hpp"

namespace maxexposure {
namespace {

/// Most rows are one line that starts with a letter or a digit, and need not be split to be found.
bool starts_simply(char first, char delimiter) {
  return static_cast<signed char>(first) > ' ' && first != delimiter;
}

constexpr std::size_t kBlockBytes = 64;

/// A bit for each byte of a block that is `wanted`.
std::uint64_t places_of(const char* block, char wanted) {
  std::array<std::uint8_t, kBlockBytes> is_wanted{};
  for (std::size_t i = 0; i < kBlockBytes; ++i) is_wanted[i] = block[i] == wanted ? 1 : 0;
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < kBlockBytes; i += 8) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, &is_wanted[i], sizeof eight);
    bits |= (eight * 0x0102040810204080U >> 56U) << i;
  }
  return bits;
}

/// Adds the simple rows from `start` on, in text without quotation marks and carriage returns. Returns where
/// they end.
std::size_t add_simple_rows(std::string_view text, std::size_t start, char delimiter, char header_first,
                            std::vector<std::size_t>& starts) {
  if constexpr (std::endian::native != std::endian::little) return start;
  for (std::size_t block = start; block + kBlockBytes <= text.size(); block += kBlockBytes) {
    for (std::uint64_t ends = places_of(&text[block], '\n'); ends != 0; ends &= ends - 1) {
      if (!starts_simply(text[start], delimiter) || text[start] == header_first) return start;
      starts.push_back(start);
      start = block + std::countr_zero(ends) + 1;
    }
  }
  return start;
}

RowIndex index_stretch(std::string_view text, std::string_view header, std::size_t start, char delimiter) {
  RowIndex index;
  index.starts.reserve((text.size() - start) / 16);
  std::size_t next_quote = text.find('"', start);
  std::size_t next_return = text.find('\r', start);
  start = add_simple_rows(text.substr(0, std::min(next_quote, next_return)), start, delimiter, header[0],
                          index.starts);
  CsvRecord record;
  while (start < text.size()) {
    if (next_quote < start) next_quote = text.find('"', start);
    if (next_return < start) next_return = text.find('\r', start);
    std::size_t end = std::min(text.substr(0, std::min(next_return, text.size() - 1) + 2).find('\n', start),
                               text.size() - 1) +
                      1;
    const bool is_simple = next_quote >= end && next_return >= end - 2 && text[end - 1] == '\n' &&
                           starts_simply(text[start], delimiter);
    if (!is_simple) {
      record.read(text, start, delimiter);
      if (record.fault != CsvFault::none) {
        index.broken_row = start;
        break;
      }
      end = record.end;
    }
    if (text[start] == header[0] && text.substr(start, end - start) == header) {
      index.repeats_header = true;
    } else if (is_simple || record.filled_count() > 0) {
      index.starts.push_back(start);
    }
    start = end;
  }
  return index;
}

}  // namespace

RowIndex index_rows(std::string_view text, std::size_t header_start, std::size_t start, char delimiter,
                    unsigned threads, std::size_t stretch_bytes) {
  const std::string_view header = text.substr(header_start, start - header_start);
  std::vector<std::size_t> cuts = {start};
  while (cuts.back() < text.size()) {
    cuts.push_back(std::min(text.find('\n', cuts.back() + stretch_bytes), text.size() - 1) + 1);
  }
  std::vector<RowIndex> stretches(cuts.size() - 1);
  parallel_for(stretches.size(), threads, [&](std::size_t i) {
    stretches[i] = index_stretch(text.substr(0, cuts[i + 1]), header, cuts[i], delimiter);
  });

  RowIndex all;
  std::vector<std::size_t> firsts = {0};
  for (const RowIndex& stretch : stretches) {
    if (stretch.broken_row) return index_stretch(text, header, start, delimiter);
    all.repeats_header |= stretch.repeats_header;
    firsts.push_back(firsts.back() + stretch.starts.size());
  }
  resize_large(all.starts, firsts.back(), threads);
  parallel_for(stretches.size(), threads,
               [&](std::size_t i) { std::ranges::copy(stretches[i].starts, all.starts.data() + firsts[i]); });
  return all;
}

}  // namespace maxexposure

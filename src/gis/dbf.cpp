#include "gis/dbf.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "support/text.hpp"
#include "text/bytes.hpp"
#include "text/number.hpp"

namespace maxexposure {
namespace {

constexpr std::size_t kFieldBytes = 32;  // Of each field's description, after the header.

struct DbfHeader {
  std::size_t records;
  std::size_t start;
  std::size_t record_bytes;
};

DbfHeader dbf_header(std::string_view bytes, std::uint64_t size, const std::string& name) {
  const DbfHeader header = bytes.size() < kDbfHeaderBytes
                               ? DbfHeader{}
                               : DbfHeader{.records = number_at<std::uint32_t>(bytes, 4),
                                           .start = number_at<std::uint16_t>(bytes, 8),
                                           .record_bytes = number_at<std::uint16_t>(bytes, 10)};
  if (header.start < kDbfHeaderBytes || header.start > size || header.record_bytes == 0)
    throw InputError(fmt::format("{}: its .dbf file is damaged or cut short, within its header", name));
  if (const std::size_t whole = (size - header.start) / header.record_bytes; whole < header.records) {
    throw InputError(fmt::format("{}: its .dbf file is cut short, after {} of {}", name, whole,
                                 counted(header.records, "record")));
  }
  return header;
}

bool is_read_right(std::string_view text, bool is_whole) {
  if (text.empty() || text[0] == '*' || text[0] == '\0') return true;  // No value.
  if (text[0] == '+') text.remove_prefix(1);
  return parse_plain_number(text) && (!is_whole || text.find_first_of(".eE") == std::string_view::npos);
}

}  // namespace

std::size_t records_in_dbf(std::string_view start, std::uint64_t size, const std::string& name) {
  return dbf_header(start, size, name).records;
}

void check_shape_count(std::string_view start, std::size_t records, const std::string& name) {
  if (start.size() < kShxHeaderBytes) return;  // GDAL names that fault.
  const std::size_t words = ByteReader(start.substr(24)).next<std::uint32_t>(std::endian::big);
  const std::size_t shapes = (std::max(2 * words, kShxHeaderBytes) - kShxHeaderBytes) / 8;
  if (shapes == records) return;
  throw InputError(fmt::format("{}: it has {}, but its .dbf file has {}; they do not belong together", name,
                               counted(shapes, "shape"), counted(records, "record")));
}

std::vector<Misread> misread_in_dbf(std::string_view bytes, const std::string& name) {
  const DbfHeader header = dbf_header(bytes, bytes.size(), name);
  std::vector<Misread> found;
  std::size_t offset = 1;  // After the mark of a deleted record.
  int field = 0;
  for (std::size_t at = kDbfHeaderBytes; at + kFieldBytes <= header.start && bytes[at] != '\r';
       at += kFieldBytes, ++field) {
    const std::size_t width = number_at<std::uint8_t>(bytes, at + 16);
    const bool is_number = bytes[at + 11] == 'N' || bytes[at + 11] == 'F';
    const bool is_whole = bytes[at + 17] == 0;
    for (std::size_t record = 0;
         is_number && offset + width <= header.record_bytes && record < header.records; ++record) {
      std::string_view text = bytes.substr(header.start + record * header.record_bytes + offset, width);
      text = trimmed(text.substr(0, text.find('\0')));
      if (!is_read_right(text, is_whole))
        found.push_back(
            {.feature_id = static_cast<std::int64_t>(record), .field = field, .text = std::string(text)});
    }
    offset += width;
  }
  return found;
}

}  // namespace maxexposure

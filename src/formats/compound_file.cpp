#include "formats/compound_file.hpp"

#include <cstdint>
#include <vector>

#include "support/text.hpp"
#include "text/bytes.hpp"

namespace maxexposure {
namespace {

constexpr std::uint32_t kNoSector = 0xFFFFFFFA;  // And all above it.
constexpr std::size_t kDirectoryEntry = 128;

void require_sound(bool is_sound) {
  if (!is_sound) throw InputError("it is damaged or cut short");
}

/// Bytes in sectors of one size, with a table that gives the next sector of each.
struct Sectors {
  std::string_view bytes;
  std::size_t size;
  std::string table = {};

  /// The file's last one may lack its padding.
  [[nodiscard]] std::string_view at(std::uint32_t sector) const {
    require_sound(sector * size < bytes.size());
    return bytes.substr(sector * size, size);
  }

  [[nodiscard]] std::string chain(std::uint32_t sector) const {
    std::string all;
    for (; sector < kNoSector; sector = number_at<std::uint32_t>(table, std::size_t{4} * sector)) {
      all += at(sector);
      require_sound(all.size() <= bytes.size());  // Else it runs in a circle.
    }
    return all;
  }
};

/// The header lists the first sectors of the table, and a chain of sectors lists the rest.
Sectors large_sectors(std::string_view bytes) {
  constexpr std::size_t kListStart = 76;
  constexpr std::size_t kHeaderBytes = 512;
  const auto shift = number_at<std::uint16_t>(bytes, 30);
  require_sound((shift == 9 || shift == 12) && bytes.size() > std::size_t{1} << shift);
  Sectors sectors{.bytes = bytes.substr(std::size_t{1} << shift), .size = std::size_t{1} << shift};
  std::string list(bytes.substr(kListStart, kHeaderBytes - kListStart));
  for (auto next = number_at<std::uint32_t>(bytes, 68); next < kNoSector;) {
    list += sectors.at(next).substr(0, sectors.size - 4);
    next = number_at<std::uint32_t>(sectors.at(next), sectors.size - 4);
    require_sound(list.size() <= bytes.size());
  }
  ByteReader entries(list);
  for (auto left = number_at<std::uint32_t>(bytes, 44); left > 0; --left) {
    sectors.table += sectors.at(entries.next<std::uint32_t>());
    require_sound(sectors.table.size() <= bytes.size());
  }
  return sectors;
}

/// The entries of one level are a binary tree.
std::optional<std::string_view> find_entry(std::string_view directory, std::string_view name) {
  std::vector<std::uint32_t> open = {number_at<std::uint32_t>(directory, 76)};
  for (std::size_t visits = 0; !open.empty();) {
    const std::uint32_t number = open.back();
    open.pop_back();
    if (number >= kNoSector) continue;
    require_sound(++visits * kDirectoryEntry <= directory.size() &&
                  number < directory.size() / kDirectoryEntry);
    const std::string_view entry = directory.substr(number * kDirectoryEntry, kDirectoryEntry);
    std::string own;
    for (std::size_t at = 0; at < 64 && entry[at] != 0; at += 2) own += entry[at];
    if (key_of(own) == key_of(name)) return entry;
    open.insert(open.end(), {number_at<std::uint32_t>(entry, 68), number_at<std::uint32_t>(entry, 72)});
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> compound_stream(std::string_view bytes, std::string_view name) {
  constexpr std::size_t kSmallSector = 64;
  const Sectors sectors = large_sectors(bytes);
  const std::string directory = sectors.chain(number_at<std::uint32_t>(bytes, 48));
  const std::optional<std::string_view> entry = find_entry(directory, name);
  if (!entry) return std::nullopt;
  const auto start = number_at<std::uint32_t>(*entry, 116);
  const auto size = number_at<std::uint32_t>(*entry, 120);
  std::string stream;
  if (size >= number_at<std::uint32_t>(bytes, 56)) {
    stream = sectors.chain(start);
  } else {  // Short streams are in small sectors, within the stream of the first entry.
    const std::string room = sectors.chain(number_at<std::uint32_t>(directory, 116));
    stream =
        Sectors{
            .bytes = room, .size = kSmallSector, .table = sectors.chain(number_at<std::uint32_t>(bytes, 60))}
            .chain(start);
  }
  require_sound(stream.size() >= size);
  stream.resize(size);
  return stream;
}

}  // namespace maxexposure

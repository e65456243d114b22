// Writes a zip file whose members are not compressed. The fuzzer uses it too.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <zlib.h>

namespace maxexposure::test {

struct ZipMember {
  std::string name;
  std::string bytes;
};

inline std::string little_endian(std::uint64_t number, int size) {
  std::string bytes;
  for (int i = 0; i < size; ++i) bytes += static_cast<char>(number >> (8 * i));
  return bytes;
}

inline std::string crc_of(const std::string& bytes) {
  return little_endian(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()), 4);
}

inline std::string zipped(const std::vector<ZipMember>& members) {
  const std::string version = little_endian(20, 2);
  std::string body;
  std::string list;
  for (const auto& [name, bytes] : members) {
    std::string header = version;
    header.append(8, '\0');  // The flags, the method, the time and the date.
    header.append(crc_of(bytes))
        .append(little_endian(bytes.size(), 4))
        .append(little_endian(bytes.size(), 4));
    header.append(little_endian(name.size(), 2)).append(2, '\0');
    list.append("PK\1\2").append(version).append(header);
    list.append(10, '\0');  // No comment, the first disk, and no attributes.
    list.append(little_endian(body.size(), 4)).append(name);
    body.append("PK\3\4").append(header).append(name).append(bytes);
  }
  const std::string count = little_endian(members.size(), 2);
  return body + list + "PK\5\6" + little_endian(0, 4) + count + count + little_endian(list.size(), 4) +
         little_endian(body.size(), 4) + little_endian(0, 2);
}

}  // namespace maxexposure::test

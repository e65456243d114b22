#include "formats/gzip.hpp"

#include <gtest/gtest.h>

#include "formats/zipped.hpp"
#include "maxexposure/errors.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

/// As one block that is not compressed.
std::string gzipped(const std::string& text) {
  const std::string header = "\x1F\x8B\x08" + std::string(7, '\0');
  const std::string block = '\1' + little_endian(text.size(), 2) + little_endian(~text.size(), 2) + text;
  return header + block + crc_of(text) + little_endian(text.size(), 4);
}

TEST(Gzip, UnpacksFilesThatArePutEndToEnd) {
  EXPECT_EQ(unpacked(gzipped("x,y\n") + gzipped("1,2\n") + std::string(9, '\0'), "a.gz"), "x,y\n1,2\n");
  EXPECT_EQ(unpacked("x,y\n", "a.gz"), "x,y\n");
}

TEST(Gzip, TellsACutFromDamage) {
  std::string bytes = gzipped("x,y\n");
  EXPECT_EQ(message_of<InputError>([&] { unpacked(bytes.substr(0, 17), "a.gz"); }),
            "a.gz: the gzip file is cut short");
  bytes[bytes.find('x')] = 'z';
  EXPECT_EQ(message_of<InputError>([&] { unpacked(bytes, "a.gz"); }), "a.gz: the gzip file is damaged");
}

}  // namespace
}  // namespace maxexposure::test

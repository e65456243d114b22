#include "formats/archive.hpp"

#include <gtest/gtest.h>

#include "formats/zipped.hpp"
#include "maxexposure/errors.hpp"
#include "support/errors.hpp"
#include "table/tables.hpp"

namespace maxexposure::test {
namespace {

template <class Thrown = InputError>
std::string refusal_of_zip(const std::string& bytes) {
  return message_of<Thrown>([&] { Archive(bytes, "a.zip").read("a"); });
}

/// Its first member claims this size, in the list and in its own header.
std::string with_claimed_size(std::string bytes, std::uint32_t size) {
  bytes.replace(22, 4, little_endian(size, 4));
  return bytes.replace(bytes.find("PK\1\2") + 24, 4, little_endian(size, 4));
}

TEST(Archive, ListsFilesByOneSpellingOfTheirPaths) {
  const std::string bytes = zipped({{"./a", "1"},
                                    {"b/", ""},
                                    {"b\\c", ""},
                                    {"__MACOSX/b/._c", "3"},
                                    {"K\x94ln", "4"},
                                    {"Plzeň", "5"},
                                    {"a", "1"}});
  Archive archive(bytes, "a.zip");
  EXPECT_EQ(archive.members(), (Lines{"a", "b/c", "Köln", "Plzeň"}));
  EXPECT_EQ(archive.read("Köln"), "4");
  EXPECT_EQ(archive.read("b/c"), "");
}

TEST(Archive, ChecksEachMembersBytes) {
  const std::string sound = zipped({{"a", "12345"}});
  std::string changed = sound;
  changed[changed.find("12345")] = '9';
  for (const std::string& bytes : {changed, with_claimed_size(sound, 4), with_claimed_size(sound, 6)})
    EXPECT_EQ(refusal_of_zip(bytes), R"(a.zip: its part "a" is damaged)");
  EXPECT_EQ(refusal_of_zip(zipped({{"b", ""}})), R"(a.zip: its part "a" is missing)");
  EXPECT_EQ(refusal_of_zip(zipped({{"a", "1"}, {"a", "2"}})),
            R"(a.zip: its part "a" is there twice, with different contents; zip just one)");
  EXPECT_EQ(Archive(zipped({{"a", "1"}, {"pin", "2"}, {"pin", "3"}}), "a.zip").read("a"), "1");
}

TEST(Archive, IsRefusedWhereverItIsCut) {
  const std::string bytes = zipped({{"a", "12345"}});
  for (std::size_t size = 4; size < bytes.size(); ++size)
    EXPECT_EQ(refusal_of_zip(bytes.substr(0, size)), "a.zip: the zip file is damaged or cut short") << size;
}

TEST(Archive, HasLimits) {
  EXPECT_EQ(refusal_of_zip<LimitError>(with_claimed_size(zipped({{"a", "1"}, {"b", "1"}}), 1U << 28U)),
            "a.zip: it unpacks to more than 256 MiB");
  std::vector<ZipMember> members(10'001);
  for (std::size_t i = 0; i < members.size(); ++i) members[i].name = std::to_string(i);
  EXPECT_EQ(refusal_of_zip<LimitError>(zipped(members)), "a.zip: it holds more than 10,000 files");
}

TEST(Archive, CountsEachReadTowardsTheLimit) {
  const std::string bytes = zipped({{"a", std::string(1U << 20U, '0')}});
  Archive archive(bytes, "a.zip");
  for (int read = 0; read < 256; ++read) archive.read("a");
  EXPECT_EQ(message_of<LimitError>([&] { archive.read("a"); }), "a.zip: it unpacks to more than 256 MiB");
}

}  // namespace
}  // namespace maxexposure::test

#include "gis/dbf.hpp"

#include <gtest/gtest.h>

#include "formats/zipped.hpp"
#include "maxexposure/errors.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

/// A text of one letter, and a whole number of four. Each record starts with its mark of deletion.
std::string dbf_of(std::size_t count, const std::string& records) {
  const auto field = [](char type, char width) {
    return std::string(11, 'a') + type + std::string(4, '\0') + width + std::string(15, '\0');
  };
  return little_endian(3, 4) + little_endian(count, 4) + little_endian(97, 2) + little_endian(6, 2) +
         std::string(20, '\0') + field('C', 1) + field('N', 4) + '\r' + records;
}

TEST(Dbf, FindsWhatIsNoWholeNumber) {
  std::string found;
  for (const Misread& cell : misread_in_dbf(dbf_of(5, " a +12 b n/a c**** d 1.5 e    "), "a.shp"))
    found += std::to_string(cell.feature_id) + ',' + std::to_string(cell.field) + '=' + cell.text + ' ';
  EXPECT_EQ(found, "1,1=n/a 3,1=1.5 ");
}

TEST(Dbf, MustHaveEachRecord) {
  EXPECT_EQ(message_of<InputError>([] { misread_in_dbf(dbf_of(2, " a   1 b  "), "a.shp"); }),
            "a.shp: its .dbf file is cut short, after 1 of 2 records");
}

}  // namespace
}  // namespace maxexposure::test

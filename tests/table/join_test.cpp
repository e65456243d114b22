#include "table/join.hpp"

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"
#include "table/tables.hpp"

namespace maxexposure::test {
namespace {

Table joined_table(const std::string& own, const std::string& other, const std::string& keys, Notes& notes) {
  Table table = csv_table(own);
  const Table second = csv_table(other, "b.csv");
  join(table, second, join_keys(table, second, keys, "--join"), {}, notes);
  return table;
}

TEST(Join, PairsRowsByTheSharedColumnAndNotesTheRest) {
  Notes notes;
  const Table table = joined_table("id,x\na,1\nb,2\nc,3\n", "pop,ID\n30,c\n10,a\n40,d\n", "", notes);
  EXPECT_EQ(lines_of(table), (Lines{"id|x|pop", "a|1|10", "b|2|", "c|3|30"}));
  EXPECT_EQ(notes, (Notes{R"(a.csv: no partner in b.csv for 1 row: "b")",
                          R"(b.csv: left over, with no partner in a.csv for 1 row: "d")"}));
  EXPECT_EQ(table.describe({.row = 2, .column = 2, .cause = "odd"}),
            R"(row 4, column "pop" (from b.csv, row 2): odd)");
}

TEST(Join, SeesThroughThePrefixOfTheCensus) {
  Notes notes;
  EXPECT_EQ(
      lines_of(joined_table("GEOID,x\n06075,1\n", "GEO_ID,pop\n0500000US06075,9\n", "GEOID=GEO_ID", notes)),
      (Lines{"GEOID|x|pop", "06075|1|9"}));
  EXPECT_EQ(notes, Notes{});
}

TEST(Join, RefusesARepeatedKeyAndExplainsALostZero) {
  Notes notes;
  const auto refusal = [&](const std::string& other) {
    return message_of<InputError>([&] { joined_table("id,x\n07,1\n", other, "id", notes); });
  };
  EXPECT_EQ(
      refusal("id,pop\n07,1\n07,2\n"),
      R"(b.csv: row 3, column "id": the key "07" repeats that of row 2, and a join needs one row for each)");
  EXPECT_EQ(
      refusal("id,pop\n7,1\n"),
      R"(a.csv: no row has a partner in b.csv: its id has "07", and id there has "7"; keys are compared as )"
      R"(text, so "07" is not "7": a spreadsheet drops leading zeros unless the column is imported as text)");
}

}  // namespace
}  // namespace maxexposure::test

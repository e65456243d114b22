#include "formats/csv_table.hpp"

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"
#include "table/tables.hpp"

namespace maxexposure::test {
namespace {

TEST(Csv, FindsItsDelimiter) {
  for (const char* const text :
       {"x;y\n1,5;2\n", "x\ty\r\n1,5\t2", "x,y\r\"1,5\", 2\r", "sep=:\nx:y\n1,5:2\n"})
    EXPECT_EQ(lines_of(csv_table(text)), (Lines{"x|y", "1,5|2"})) << text;
}

TEST(Csv, CountsRowsAsASpreadsheetDoes) {
  const Table table = csv_table("name,x\n\"a \"\"b\"\"\nc\",1\nd,2\n");
  EXPECT_EQ(lines_of(table), (Lines{"name|x", "a \"b\"\nc|1", "d|2"}));
  EXPECT_EQ(table.where(1), "row 3");
}

TEST(Csv, SkipsATitleRepeatedHeadersAndATotal) {
  Notes notes;
  const Table table = csv_table("Residents\n\nid,x,pop\na,1,2\nid,x,pop\nb,3,4\nTotal,,6\n", "a.csv", notes);
  EXPECT_EQ(lines_of(table), (Lines{"id|x|pop", "a|1|2", "b|3|4"}));
  EXPECT_EQ(notes, (Notes{"a.csv: the header is in row 3; the text above it is skipped",
                          "a.csv: row 7 is a total, and is skipped",
                          "a.csv: rows that repeat the header are skipped"}));
}

TEST(Csv, KeepsAPlaceThatIsNamedTotal) {
  EXPECT_EQ(lines_of(csv_table("id,x,pop\na,1,2\nb,3,4\nTotal,9,5\n")).back(), "Total|9|5");
}

TEST(Csv, TakesARowOfUnitsForLabels) {
  const Table table = csv_table("x,radius\nm,km\n1,2\n");
  EXPECT_EQ(lines_of(table), (Lines{"x|radius", "1|2"}));
  EXPECT_EQ(table.fields[1].label, "km");
}

TEST(Csv, SaysWhereItsSyntaxBreaks) {
  EXPECT_EQ(message_of<InputError>([] { lines_of(csv_table("x,y\n1,2\n3,\"4\n")); }),
            R"(a.csv: row 3, column "y": a quotation mark opens and never closes)");
  EXPECT_EQ(message_of<InputError>([] { csv_table("x,y\n"); }), "a.csv: there are no rows under the header");
  const Table table = csv_table("x,y\n1,2\n3\n");
  EXPECT_EQ(Row(table).try_seek(1), R"(1 cell under a header of 2 columns; column "y" is missing)");
}

}  // namespace
}  // namespace maxexposure::test

#include "table/table.hpp"

#include <array>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"
#include "table/stack.hpp"
#include "table/tables.hpp"

namespace maxexposure::test {
namespace {

TEST(Table, KeepsEachRowsPlaceThroughSelections) {
  Table table = csv_table("id,x\na,1\n\nb,2\nc,3\n");
  const Table others = table.keep_rows(std::array<char, 3>{0, 1, 1});
  EXPECT_EQ(lines_of(others), (Lines{"id|x", "a|1"}));
  const Table reversed = table.selection(std::array<std::size_t, 2>{1, 0});
  EXPECT_EQ(lines_of(reversed), (Lines{"id|x", "c|3", "b|2"}));
  EXPECT_EQ(reversed.where(0), "row 5");
  EXPECT_EQ(reversed.ordinal(0), 2U);
}

TEST(Table, DropsBadRowsAndTellsTheFirstCauseOfEach) {
  Table table = csv_table("id,x\na,1\nb,2\nc,3\n");
  table.mark_bad({{.row = 2, .column = 1, .cause = "odd"}});
  table.mark_bad({{.row = 0, .column = {}, .cause = "short"}, {.row = 2, .column = 0, .cause = "again"}});
  std::vector<int> beside = {10, 20, 30};
  table.drop_bad_rows().apply(beside);
  EXPECT_EQ(lines_of(table), (Lines{"id|x", "b|2"}));
  EXPECT_EQ(beside, std::vector{20});
  EXPECT_EQ(table.set_aside.first_causes, (Lines{"row 2: short", R"(row 4, column "x": odd)"}));
}

TEST(Table, RefusesToDropItsLastRow) {
  Table table = csv_table("id,x\na,1\n");
  table.mark_bad({{.row = 0, .column = {}, .cause = "odd"}});
  EXPECT_EQ(message_of<InputError>([&] { table.drop_bad_rows(); }), "a.csv: no row is valid; row 2: odd");
}

TEST(Table, StacksColumnsByName) {
  const Table table =
      stacked("all", {csv_table("x,y\n1,2\n"), csv_table("Y,pop\n3,4\n", "b.csv")}, Lines{"a", "b"});
  EXPECT_EQ(lines_of(table), (Lines{"file|x|y|pop", "a|1|2|", "b||3|4"}));
  EXPECT_EQ(table.where(1), "b.csv, row 2");
}

}  // namespace
}  // namespace maxexposure::test

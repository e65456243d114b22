#include "table/number_columns.hpp"

#include <algorithm>
#include <limits>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"
#include "table/tables.hpp"

namespace maxexposure::test {
namespace {

using Numbers = std::vector<double>;

/// Of the last column.
Numbers numbers_in(Table table, Quantity quantity, const NumberOptions& options = {}, double time_unit = 0) {
  const NumberColumn wanted{.column = table.width() - 1, .quantity = quantity, .time_unit = time_unit};
  Numbers numbers(table.row_count());
  Notes notes;
  read_numbers(table, {&wanted, 1}, options, notes, [&](std::size_t first, std::span<const double> values) {
    std::ranges::copy(values, &numbers[first]);
  });
  table.drop_bad_rows().apply(numbers);
  return numbers;
}

std::string fault_in(const std::string& cell, Quantity quantity) {
  try {
    numbers_in(csv_table("x,y\n1," + cell + "\n"), quantity);
  } catch (const BadRow& bad) {
    return bad.fault.cause;
  }
  return "";
}

TEST(NumberColumns, TakeTheDecimalMarkThatOneValueShows) {
  EXPECT_EQ(numbers_in(csv_table("x;pop\n1;1.234\n2;0,5\n"), Quantity::weight), (Numbers{1234, 0.5}));
  EXPECT_EQ(numbers_in(csv_table("x;pop\n1;1,234\n2;0.5\n"), Quantity::weight), (Numbers{1234, 0.5}));
}

TEST(NumberColumns, AskWhereTheMarkIsInDoubt) {
  const Table table = csv_table("x;pop\n1;1,234\n");
  EXPECT_EQ(message_of<InputError>([&] { numbers_in(table, Quantity::weight); }),
            R"(a.csv: row 2, column "pop": "1,234" has either a decimal mark or a thousands separator; )"
            "say which with --decimal point or --decimal comma");
  EXPECT_EQ(numbers_in(table, Quantity::weight, {.mark = DecimalMark::comma, .rows = {}}), Numbers{1.234});
}

TEST(NumberColumns, KnowDegreesDurationsAndWhatIsOutOfReach) {
  constexpr double kFar = std::numeric_limits<double>::infinity();
  EXPECT_EQ(numbers_in(csv_table("x,lat\n1,37°30'S\n"), Quantity::latitude), Numbers{-37.5});
  EXPECT_EQ(numbers_in(csv_table("x,time\n1,0:08:30\n2,NA\n3,\n4,2\n"), Quantity::distance, {}, 60),
            (Numbers{8.5, kFar, kFar, 2}));
}

TEST(NumberColumns, SayWhatIsWrongWithACell) {
  EXPECT_EQ(fault_in("-1", Quantity::weight), "-1 is a negative weight");
  EXPECT_EQ(fault_in("", Quantity::weight), "the cell is empty, where a number belongs");
  EXPECT_EQ(fault_in("many", Quantity::weight), R"("many" is not a number)");
  EXPECT_EQ(fault_in("1e999", Quantity::weight),
            R"("1e999" is not a finite number in the range of a double)");
  EXPECT_EQ(fault_in("1e-999", Quantity::weight),
            R"("1e-999" is not a finite number in the range of a double)");
  EXPECT_EQ(fault_in("13E", Quantity::latitude),
            R"("13E" is a longitude; are latitude and longitude swapped?)");
}

TEST(NumberColumns, LeaveOutBadRowsIfAsked) {
  const NumberOptions skipping{.mark = {}, .rows = {.skip_invalid = true}};
  EXPECT_EQ(numbers_in(csv_table("x,pop\n1,5\n2,-1\n3,n/a\n4,7\n"), Quantity::weight, skipping),
            (Numbers{5, 7}));
}

}  // namespace
}  // namespace maxexposure::test

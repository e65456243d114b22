#include "text/number.hpp"

#include <limits>

#include <gtest/gtest.h>

namespace maxexposure::test {
namespace {

TEST(PlainNumber, IsRoundedCorrectlyOverTheWholeRange) {
  EXPECT_EQ(parse_plain_number("9007199254740993"), 0x1p53);
  EXPECT_EQ(parse_plain_number("9007199254740993.0000000000000000001"), 0x1p53 + 2);
  EXPECT_EQ(parse_plain_number("1.7976931348623157e308"), std::numeric_limits<double>::max());
  EXPECT_EQ(parse_plain_number("5e-324"), std::numeric_limits<double>::denorm_min());
  EXPECT_EQ(parse_plain_number("-.5"), -0.5);
  EXPECT_EQ(parse_plain_number("0.0e-999"), 0);
}

TEST(PlainNumber, IsFiniteAndFillsTheText) {
  for (const char* const text :
       {"", "-", ".", "+1", " 1", "1 ", "1e", "0x10", "inf", "nan", "2e308", "1e-999"})
    EXPECT_EQ(parse_plain_number(text), std::nullopt) << text;
  EXPECT_EQ(leading_numeral("2.5e3km").size, 5U);
}

}  // namespace
}  // namespace maxexposure::test

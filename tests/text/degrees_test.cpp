#include "text/degrees.hpp"

#include <utility>

#include <gtest/gtest.h>

namespace maxexposure::test {
namespace {

TEST(Degrees, AreReadAsPeopleWriteThem) {
  for (const auto& [text, value] : {std::pair{"37.5N", 37.5},
                                    {"s 37,5", -37.5},
                                    {"37.5° W", -37.5},
                                    {"-0°30'", -0.5},
                                    {"37°30.75' E", 37.5125},
                                    {"37°30'45\"S", -37.5125},
                                    {"37º 30′ 45″ N", 37.5125},
                                    {"37°30'45''", 37.5125},
                                    {"37:30:45", 37.5125},
                                    {"W037 30 45", -37.5125},
                                    {"37d30m45s", 37.5125},
                                    {"37d30m45sS", -37.5125},
                                    {"37d30mS", -37.5},
                                    {"37-30-45N", 37.5125},
                                    {"−37°30'", -37.5}}) {
    const std::optional<Degrees> degrees = parse_degrees(text);
    ASSERT_TRUE(degrees) << text;
    EXPECT_EQ(degrees->value, value) << text;
  }
}

TEST(Degrees, AreRefusedWhereTheyAreInDoubt) {
  for (const char* const text : {"", "N", "-37S", "N37S", "37°60'", "37.5°30'", "0130E", "37-38", "37 1 2 3",
                                 "37'", "37O", "1e2N", "NaN", "37 N 5", "1,234.5"}) {
    EXPECT_FALSE(parse_degrees(text)) << text;
  }
}

}  // namespace
}  // namespace maxexposure::test

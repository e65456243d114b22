#include "table/columns.hpp"

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"
#include "table/layer_choice.hpp"
#include "table/tables.hpp"

namespace maxexposure::test {
namespace {

TEST(Columns, AreFoundByRoleInAnyLetterCase) {
  const Table table = csv_table("LNG,Latitude,Radius (km),Minutes\n1,2,3,4\n");
  EXPECT_EQ(find_column(table, ColumnRole::longitude, ""), 0U);
  EXPECT_EQ(find_column(table, ColumnRole::radius, ""), 2U);
  EXPECT_EQ(find_column(table, ColumnRole::weight, ""), std::nullopt);
  EXPECT_EQ(length_unit_of(table, 2).value_or(Unit{}).metres, 1000);
  EXPECT_EQ(time_unit_of(table, 3), 60);
}

TEST(Columns, ThatFitEquallyAreRefused) {
  const Table table = csv_table("pop,demand,x,x\n1,2,3,4\n");
  const auto refusal = [&](ColumnRole role, std::string_view option) {
    return message_of<InputError>([&] { find_column(table, role, option); });
  };
  EXPECT_EQ(refusal(ColumnRole::weight, "--weight"),
            R"(a.csv: columns "pop" and "demand" fit equally; choose with --weight)");
  EXPECT_EQ(refusal(ColumnRole::weight, ""), R"(a.csv: columns "pop" and "demand" fit equally; rename one)");
  EXPECT_EQ(refusal(ColumnRole::x, "--xy"), R"(a.csv: columns 3 and 4 are both named "x"; rename one)");
}

TEST(Columns, ThatAreChosenMustBeSpeltRight) {
  const Table table = csv_table("x,people,People\n1,2,3\n");
  EXPECT_EQ(chosen_column(table, "People", "--weight"), 2U);
  EXPECT_EQ(message_of<InputError>([&] { chosen_column(table, "peple", "--weight"); }),
            R"(a.csv: no column "peple" for --weight among "x", "people", "People"; did you mean "people"?)");
}

TEST(LayerChoice, PrefersTheExactName) {
  const Lines names = {"homes", "Homes", "Fire stations"};
  const auto chosen = [&](const std::string& name) {
    return LayerChoice{.name = name, .option = "--layer"}.one_of(names, "a.gpkg", "layer");
  };
  EXPECT_EQ(chosen("Homes"), 1U);
  EXPECT_EQ(chosen("fire_stations"), 2U);
  EXPECT_EQ(message_of<InputError>([&] { chosen(""); }),
            R"(a.gpkg: it has 3 layers: "homes", "Homes", "Fire stations"; choose one with --layer)");
}

}  // namespace
}  // namespace maxexposure::test

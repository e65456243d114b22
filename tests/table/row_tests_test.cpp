#include "table/row_tests.hpp"

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"
#include "table/tables.hpp"

namespace maxexposure::test {
namespace {

/// The ids of the rows that pass.
std::string ids_where(const Lines& texts) {
  Table table = csv_table(
      "id,status,minutes,built\n"
      "a,open,9,2019-05-01\n"
      "b,closed,10.0,2020-01-31\n"
      "c,new,NA,2021-12-01\n");
  std::vector<RowTest> tests;
  for (const std::string& text : texts) tests.push_back(RowTest::parse(text, "--where"));
  Notes notes;
  choose_rows(table, tests, {}, notes);
  std::string ids;
  for (const std::string& id : texts_of(table, 0)) ids += id;
  return ids;
}

TEST(RowTests, CompareTextsNumbersDurationsAndDates) {
  EXPECT_EQ(ids_where({"status == 'open'"}), "a");
  EXPECT_EQ(ids_where({"status=open,new"}), "ac");
  EXPECT_EQ(ids_where({"status!=open"}), "bc");
  EXPECT_EQ(ids_where({"minutes=10"}), "b");
  EXPECT_EQ(ids_where({"minutes<=10"}), "ab");
  EXPECT_EQ(ids_where({"minutes>540s"}), "b");
  EXPECT_EQ(ids_where({"built>=2020-01-31", "status!=new"}), "b");
}

TEST(RowTests, ListTheValuesWhereNoRowPasses) {
  EXPECT_EQ(message_of<InputError>([] { ids_where({"status=shut"}); }),
            R"(a.csv: no row passes --where status=shut; column "status" has "closed", "new", "open")");
}

TEST(RowTests, ThatAreMisspeltAreRefused) {
  const auto is_refused = [](const char* text) {
    return message_of<UsageError>([&] { RowTest::parse(text, "--where"); }).starts_with("--where");
  };
  for (const char* const text : {"status", "=open", "x<>1", "x=<1", "x<", "x=1 and y=2"})
    EXPECT_TRUE(is_refused(text)) << text;
}

}  // namespace
}  // namespace maxexposure::test

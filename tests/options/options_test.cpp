// The tables of options.
#include <algorithm>
#include <set>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "options/input_options.hpp"
#include "options/source.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

using testing::HasSubstr;

std::string refusal_of(const InputOptions& input) {
  try {
    check_input(input);
    return "";
  } catch (const UsageError& error) {
    return error.what();
  }
}

TEST(Options, EachHasAKeywordAndAMemberOfItsOwn) {
  InputOptions input;
  const std::vector<Option> options = options_of(input);
  std::set<std::string> keywords;
  std::set<Option::Value> members;
  for (const Option& option : options) {
    EXPECT_TRUE(keywords.insert(option.keyword).second) << option.keyword;
    EXPECT_TRUE(members.insert(option.value).second) << option.keyword;
  }
}

TEST(Options, EachNamesOnlyOptionsThatExist) {
  InputOptions input;
  const std::vector<Option> options = options_of(input);
  for (const Option& option : options) {
    std::string named = option.needs + ' ' + option.excludes;
    std::ranges::replace(named, ' ', ',');
    for (const std::string& keyword : split_list(named)) {
      if (keyword.empty()) continue;
      EXPECT_EQ(std::ranges::count(options, keyword, &Option::keyword), 1) << keyword;
    }
  }
}

TEST(Options, EachReachesTheSourceOfItsRole) {
  for (const Role& role : kInputRoles) {
    InputOptions input;
    for (const Option& option : source_options_of(input)) {
      if (std::holds_alternative<std::string*>(option.value))
        *std::get<std::string*>(option.value) = option.keyword;
    }
    Source source = source_of(input, role);
    for (const Option& option : options_of(source)) {
      if (!std::holds_alternative<std::string*>(option.value)) continue;
      EXPECT_EQ(*std::get<std::string*>(option.value), option.keyword);
    }
  }
}

TEST(Options, WhatWouldBeIgnoredIsRefused) {
  EXPECT_EQ(refusal_of({.points = "p", .ranges = "r", .radius = "1"}), "");
  EXPECT_EQ(refusal_of({.pairs = "t", .radius = "1"}), "--radius does not go with --pairs");
  EXPECT_EQ(refusal_of({.points = "p", .ranges = "r", .radius = "1", .size = "2,2"}),
            "--size does not go with --radius");
  EXPECT_THAT(refusal_of({.points = "p", .ranges = "r", .azimuth = "a"}), HasSubstr("needs --beamwidth"));
  EXPECT_THAT(refusal_of({.points = "p", .ranges = "r", .range_join = "a"}),
              HasSubstr("needs --range-table"));
  EXPECT_THAT(refusal_of({.pairs = "t", .point_xy = "a,b"}), HasSubstr("needs POINTS"));
  EXPECT_THAT(refusal_of({.hypergraph = "g", .site_xy = "a,b"}), HasSubstr("does not go with --hypergraph"));
}

TEST(Options, SomeRulesHoldInOneFormAlone) {
  EXPECT_EQ(refusal_of({.points = "p", .pairs = "t", .point_join = "a"}), "");
  EXPECT_THAT(refusal_of({.pairs = "t", .point_join = "a"}), HasSubstr("needs --point-table"));
  EXPECT_EQ(refusal_of({.pairs = "t", .range_id = "a", .group_by = "b"}), "");
  EXPECT_THAT(refusal_of({.points = "p", .ranges = "r", .range_id = "a", .group_by = "b"}),
              HasSubstr("does not go"));
  EXPECT_EQ(refusal_of({.pairs = "t", .cost = "c"}), "");
  EXPECT_THAT(refusal_of({.matrix = "m", .within = "1", .cost = "c"}), HasSubstr("needs --range-table"));
}

}  // namespace
}  // namespace maxexposure

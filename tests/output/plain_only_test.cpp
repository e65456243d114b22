// What builds on the plain rule refuses any other network by name, and writes nothing.
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <gmock/gmock.h>
#include <unistd.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "maxexposure/output.hpp"
#include "maxexposure/paper.hpp"
#include "maxexposure/proof.hpp"
#include "support/errors.hpp"

namespace maxexposure::test {
namespace {

class PlainOnly : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override {
    const std::vector<Pair> pairs = {{0, 0}, {0, 1}, {1, 1}};
    const Coverage plain = Coverage::from_pairs(2, 2, pairs);
    dataset.range_ids = {"a", "b"};
    if (GetParam() == "--need") dataset.coverage = plain.with_need(2);
    if (GetParam() == "--supply") dataset.coverage = plain.with_supplies(std::vector<Supply>{0, 1});
    if (GetParam() == "--depends") dataset.coverage = plain.with_causes(0, std::vector<Dependency>{{0, 1}});
  }

  template <class Action>
  void expect_refusal(const std::string& name, const Action& action) const {
    EXPECT_THAT(message_of<InputError>(action),
                testing::AllOf(testing::StartsWith(name), testing::HasSubstr(GetParam())));
  }

  Dataset dataset;
  std::string path = testing::TempDir() + "maxexposure-plain-only-" + std::to_string(getpid());
};

TEST_P(PlainOnly, AreProofs) {
  expect_refusal("--proof", [&] { check_output(dataset, Output::proof, path); });
  expect_refusal("--proof", [&] { write_proof(dataset, {}, path); });
  EXPECT_FALSE(std::filesystem::exists(path));
}

TEST_P(PlainOnly, AreHypergraphs) {
  expect_refusal("a .hgr file", [&] { export_problem(dataset, path + ".hgr"); });
  EXPECT_FALSE(std::filesystem::exists(path + ".hgr"));
}

// The dataset has no shapes, which most of them would refuse too.
TEST_P(PlainOnly, AreThePapersAlgorithms) {
  for (const std::string_view name : paper::algorithms())
    expect_refusal(std::string(name), [&] { paper::solve(name, dataset, {.k = 1}); });
  expect_refusal("grid", [&] { paper::grid(dataset.coverage, {}, {.k = 1}); });
}

TEST_P(PlainOnly, AreThePapersConstructions) {
  expect_refusal("a checkerboard", [&] { checkerboard(dataset.coverage); });
  expect_refusal("a checkerboard", [&] { bipartite_double(dataset.coverage); });
  expect_refusal("the construction of polygons", [&] { convex_polygons(dataset.coverage); });
}

INSTANTIATE_TEST_SUITE_P(, PlainOnly, testing::Values("--need", "--supply", "--depends"),
                         [](const auto& each) { return each.param.substr(2); });

}  // namespace
}  // namespace maxexposure::test

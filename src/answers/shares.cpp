#include "answers/shares.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include <fmt/core.h>

#include "answers/steps_table.hpp"
#include "answers/wording.hpp"
#include "dataset/records.hpp"
#include "maxexposure/errors.hpp"
#include "support/sum.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

std::vector<Share> shares_in(const Dataset& dataset, const Description& description) {
  if (!dataset.districts) throw UsageError("the points are not split by a column; see --by");
  const Coverage& coverage = dataset.coverage;
  const std::vector<Fate> fates = description.fates(description.shown());
  const std::vector<double> chances = description.marks().chances;
  const Districts& districts = *dataset.districts;
  std::vector<std::array<Sum, 3>> sums(districts.values.size());
  for (Index point = 0; point < districts.of_point.size(); ++point) {
    const double weight = dataset.sources->weight_of(point);
    const Index group = coverage.group_of(point);
    auto& [total, already, newly] = sums[districts.of_point[point]];
    total.add(weight);
    already.add(fates[group] == Fate::already_exposed ? weight : 0);
    const double loss = fates[group] == Fate::newly_exposed ? 1 : 0;
    newly.add(weight * (chances.empty() ? loss : chances[group]));
  }
  std::vector<Share> shares;
  shares.reserve(sums.size());
  for (const auto& [total, already, newly] : sums) {
    shares.push_back({.value = districts.values[shares.size()],
                      .total_weight = total.value(),
                      .already_exposed_weight = already.value(),
                      .newly_exposed_weight = newly.value()});
  }
  std::ranges::stable_sort(shares, std::greater(), [](const Share& share) {
    return std::pair(share.newly_exposed_weight, share.already_exposed_weight);
  });
  return shares;
}

}  // namespace

std::vector<Share> shares_of(const Dataset& dataset, const Answer& answer) {
  return shares_in(dataset, *description_of(dataset, answer));
}

std::string shares_summary(const Dataset& dataset, const Description& description) {
  constexpr std::size_t kMostRows = 10;
  const std::vector<Share> shares = shares_in(dataset, description);
  const bool is_mean = !description.marks().chances.empty();
  const bool has_new = !shares.empty() && shares[0].newly_exposed_weight > 0;
  const auto weight_of = [&](const Share& share) {
    return has_new ? share.newly_exposed_weight : share.already_exposed_weight;
  };
  const char* const newly = is_mean ? "newly, on average" : "newly exposed";
  std::vector<SummaryRow> rows = {{.figures = {has_new ? newly : "uncovered", "of", "share"},
                                   .ids = {printable(dataset.districts->column)}}};
  std::size_t count = 0;
  for (const Share& share : shares) {
    if (weight_of(share) == 0 || ++count > kMostRows) continue;
    rows.push_back({.figures = {is_mean ? approximate(weight_of(share)) : readable(weight_of(share)),
                                readable(share.total_weight), percent(weight_of(share), share.total_weight)},
                    .weight = weight_of(share),
                    .ids = {share.value.empty() ? "(empty)" : printable(share.value)}});
  }
  if (count == 0) return "";
  return '\n' + summary_table(rows) +
         (count > kMostRows ? fmt::format("And {} more; --by-table writes them all.\n",
                                          readable(static_cast<double>(count - kMostRows)))
                            : "");
}

Json shares_json(const Dataset& dataset, const Description& description) {
  Json list = Json::array();
  for (const Share& share : shares_in(dataset, description)) {
    list.push_back({{"value", share.value},
                    {"total_weight", json_number(share.total_weight)},
                    {"already_exposed_weight", json_number(share.already_exposed_weight)},
                    {"newly_exposed_weight", json_number(share.newly_exposed_weight)}});
  }
  return list;
}

CsvRows shares_table(const Dataset& dataset, const Description& description) {
  CsvRows rows = {{"value", "total_weight", "already_exposed_weight", "newly_exposed_weight"}};
  for (const Share& share : shares_in(dataset, description)) {
    rows.push_back({share.value, number_cell(share.total_weight), number_cell(share.already_exposed_weight),
                    number_cell(share.newly_exposed_weight)});
  }
  return rows;
}

}  // namespace maxexposure

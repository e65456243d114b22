// The summary of one result.
#include <algorithm>
#include <cmath>
#include <string>

#include <fmt/core.h>

#include "maxexposure/output.hpp"
#include "answers/steps_table.hpp"
#include "answers/wording.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

/// As in "at least 12.5% of the optimum". Rounded down, as it is a promise.
std::string least_share(double fraction) {
  if (fraction >= 1) return "";
  if (fraction < 1e-4) return "a tiny part of ";
  return fmt::format("{:g}% of ", std::min(std::floor(fraction * 1e4 + 1e-9), 9999.0) / 100);
}

std::string promise(const Result& result) {
  std::string text;
  if (result.removed.size() > result.k) {
    text = fmt::format("This removes {}, more than the {} asked for.\n",
                       counted(result.removed.size(), "range"), readable(static_cast<double>(result.k)));
  }
  if (!result.guarantee) return text;
  return text +
         fmt::format(
             "Guarantee of {}: it removes at most {}, and exposes at least {}the optimum for k = {}.\n",
             result.algorithm, counted(result.guarantee->max_removed, "range"),
             least_share(result.guarantee->min_fraction), result.k);
}

std::string verdict(const Result& result) {
  if (!result.upper_bound) return "";
  const std::string losses = no_loss_within(result);
  if (result.status == Status::optimal) {
    return fmt::format("Proved optimal: {} leaves more than {} exposed.\n", losses,
                       readable(result.exposed_weight));
  }
  const bool is_larger = result.status == Status::approximate && result.removed.size() > result.k;
  return fmt::format("{}: {} leaves more than {} exposed ({} of the total).\n",
                     is_larger ? "For comparison" : ending(result.status), losses,
                     readable(*result.upper_bound), percent(*result.upper_bound, result.total_weight));
}

std::string summary_of(const Dataset& dataset, const Result& result) {
  const std::string set = result.status == Status::infeasible
                              ? exposed_before(dataset, result)
                              : finding(dataset, result) + promise(result) + verdict(result);
  return conditions(dataset) + answer_to_target(result) + set + closing(dataset, result);
}

}  // namespace

std::string to_summary(const Dataset& dataset, const Answer& answer) {
  return std::visit([&](const auto& each) { return summary_of(dataset, each); }, answer);
}

}  // namespace maxexposure

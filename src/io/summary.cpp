#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>

#include <fmt/core.h>

#include "io/text.hpp"
#include "maxexposure/output.hpp"

namespace maxexposure {
namespace {

/// Never rounds to none or to all of it.
std::string percent(double part, double whole) {
  const double share = whole > 0 ? 100 * part / whole : 0;
  if (part > 0 && share < 0.01) return "under 0.01%";
  if (part < whole && share > 99.9) return "over 99.9%";
  return share > 0 && share < 1 ? fmt::format("{:.2f}%", share) : fmt::format("{:.1f}%", share);
}

/// Indented lines. An id with a comma is quoted, so that the list reads one way only.
std::string id_list(const Dataset& dataset, const Result& result) {
  constexpr std::size_t kWidth = 100;
  std::string text;
  std::string line;
  for (const Index range : result.removed) {
    std::string id = printable(dataset.range_ids.at(range));
    if (id.find(',') != std::string::npos) id = fmt::format("\"{}\"", id);
    if (!line.empty() && line.size() + id.size() > kWidth) {
      text += line + ",\n";
      line.clear();
    }
    line += (line.empty() ? "  " : ", ") + id;
  }
  return text + line + '\n';
}

std::string finding(const Dataset& dataset, const Result& result) {
  const std::string total = readable(result.total_weight);
  std::string text = "Nothing is newly exposed.\n";
  if (!result.removed.empty()) {
    text = fmt::format("Losing {} of {} newly exposes {} of {} ({}):\n{}",
                       readable(static_cast<double>(result.removed.size())),
                       counted(dataset.coverage.range_count(), "range"),
                       readable(result.newly_exposed_weight), total,
                       percent(result.newly_exposed_weight, result.total_weight), id_list(dataset, result));
  }
  if (result.already_exposed_weight == 0) return text + "Nothing was exposed before.\n";
  if (result.removed.empty())
    return text +
           fmt::format("{} of {} were never covered.\n", readable(result.already_exposed_weight), total);
  return text + fmt::format("Another {} were never covered, which makes {} exposed in all.\n",
                            readable(result.already_exposed_weight), readable(result.exposed_weight));
}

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

std::string_view ending(const Result& result) {
  switch (result.status) {
    case Status::time_limit:
      return "Not proved, as time ran out";
    case Status::gap_limit:
      return "Within the gap asked for";
    case Status::memory_limit:
      return "Not proved, as the memory limit was reached";
    case Status::interrupted:
      return "Not proved, as the run was interrupted";
    default:
      return result.removed.size() > result.k ? "For comparison" : "Not proved to be the worst case";
  }
}

std::string verdict(const Result& result) {
  if (!result.upper_bound) return "";
  const std::string losses = fmt::format("no loss of {}", counted(result.k, "range"));
  if (result.status == Status::optimal) {
    return fmt::format("Proved optimal: {} leaves more than {} exposed.\n", losses,
                       readable(result.exposed_weight));
  }
  return fmt::format("{}: {} leaves more than {} exposed ({} of the total).\n", ending(result), losses,
                     readable(*result.upper_bound), percent(*result.upper_bound, result.total_weight));
}

std::string omission(const Dataset& dataset) {
  if (dataset.skipped_rows == 0) return "";
  return fmt::format(
      "This leaves out {} of the input{}.\n", counted(dataset.skipped_rows, "bad row"),
      dataset.skipped_weight > 0 ? ", with a weight of " + readable(dataset.skipped_weight) : "");
}

}  // namespace

std::string to_summary(const Dataset& dataset, const Result& result) {
  const auto count = [](std::size_t number) { return readable(static_cast<double>(number)); };
  return finding(dataset, result) + promise(result) + verdict(result) + omission(dataset) +
         fmt::format(
             "\nPoints  {} from {}\nRanges  {} from {}\nTime    {:.3f} s to read, {:.3f} s to cover, {:.3f} "
             "s to {}\n",
             count(dataset.coverage.point_count()), dataset.points_source,
             count(dataset.coverage.range_count()), dataset.ranges_source, dataset.read_seconds,
             dataset.cover_seconds, result.seconds, result.status == Status::evaluated ? "count" : "solve");
}

}  // namespace maxexposure

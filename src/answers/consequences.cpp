#include "answers/consequences.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include <fmt/core.h>

#include "answers/nouns.hpp"
#include "answers/wording.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

/// A removal, and the part of `failed_with` that it would take along by itself.
struct Fall {
  Index cause;
  std::vector<Index> taken;
};

/// The greatest first.
std::vector<Fall> falls_of(const Network& network, const Result& loss) {
  std::vector<Fall> falls;
  for (const Index cause : loss.removed) {
    if (network.dependants_of(cause).empty()) continue;
    Fall fall{.cause = cause, .taken = {}};
    std::ranges::set_intersection(network.with_consequences({&cause, 1}, loss.protected_ranges),
                                  loss.failed_with, std::back_inserter(fall.taken));
    if (!fall.taken.empty()) falls.push_back(std::move(fall));
  }
  std::ranges::stable_sort(falls, std::greater(), [](const Fall& fall) { return fall.taken.size(); });
  return falls;
}

}  // namespace

std::vector<Index> causes_of_failures(const Network& network, const Result& loss) {
  const std::vector<Index>& failed = loss.failed_with;
  std::vector<Index> causes = failed;  // Each is its own, until its cause is found.
  std::vector<Dependency> reached;
  reached.reserve(loss.removed.size() + failed.size());
  for (const Index removal : loss.removed) reached.push_back({.range = removal, .cause = removal});
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const auto [link, cause] = reached[next];
    for (const Dependency& each : network.dependants_of(link)) {
      const std::size_t i = std::ranges::lower_bound(failed, each.range) - failed.begin();
      if (i == failed.size() || failed[i] != each.range || causes[i] != each.range) continue;
      causes[i] = cause;
      reached.push_back({.range = each.range, .cause = cause});
    }
  }
  return causes;
}

std::string consequences_text(const Dataset& dataset, const Result& loss) {
  constexpr std::size_t kMostLines = 10;
  constexpr std::size_t kMostIds = 8;
  if (loss.failed_with.empty()) return "";
  const std::vector<Fall> falls = falls_of(dataset.coverage, loss);
  std::string text;
  for (const Fall& fall : std::span(falls).first(std::min(falls.size(), kMostLines))) {
    text += fmt::format("Losing {} takes {} with it: {}.\n", few_ids(dataset, {&fall.cause, 1}, 1),
                        counted_things(dataset, fall.taken), few_ids(dataset, fall.taken, kMostIds));
  }
  if (falls.size() <= kMostLines) return text;
  return text + fmt::format("With the other losses, that makes {} in all; --json lists them.\n",
                            counted_things(dataset, loss.failed_with));
}

}  // namespace maxexposure

// The two cases of the dense versus random conjecture, as in section 2.1 of Kumar, Sintos and Suri.
//
// The random case is G(n, p) with p = n^(alpha - 1). The gaps between its edges, in the list of all pairs,
// are geometric, so drawing the gaps takes time linear in the edges (Batagelj and Brandes, 2005). The dense
// case adds ceil(k^(1 + beta) / 2) distinct pairs of k random vertices, for an average degree of k^beta among
// them.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "maxexposure/generate.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

using Edge = std::pair<Index, Index>;  // The higher vertex first.

constexpr std::size_t kMostVertices = 20'000'000;
constexpr std::size_t kMostEdges = 50'000'000;

std::size_t pairs_of(std::size_t count) { return count * (count - 1) / 2; }

/// Turns ascending places in the list (1, 0), (2, 0), (2, 1), (3, 0), ... into those pairs.
class PairList {
 public:
  Edge at(std::size_t place) {
    while (place >= row_start_ + row_) row_start_ += row_++;
    return {row_, static_cast<Index>(place - row_start_)};
  }

 private:
  Index row_ = 1;
  std::size_t row_start_ = 0;
};

/// `count` distinct numbers under `limit`, with each such set as likely as any other (Floyd's sampling).
std::set<std::size_t> sample(std::size_t count, std::size_t limit, Random& random) {
  std::set<std::size_t> chosen;
  for (std::size_t left = std::min(count, limit); left > 0; --left) {
    const std::size_t last = limit - left;
    if (!chosen.insert(random.below(last + 1)).second) chosen.insert(last);
  }
  return chosen;
}

std::vector<Edge> independent_edges(std::size_t vertices, double probability, Random& random) {
  const double log_miss = std::log1p(-probability);
  const auto gap = [&] { return std::floor(std::log1p(-random.fraction()) / log_miss); };
  const auto end = static_cast<double>(pairs_of(vertices));
  std::vector<Edge> edges;
  PairList list;
  double place = gap();  // Whole, and exact while it is under `end`.
  while (place < end) {
    edges.push_back(list.at(static_cast<std::size_t>(place)));
    place += 1 + gap();
  }
  return edges;
}

bool is_fraction(double value) { return value >= 0 && value <= 1; }

void check(const RandomGraphOptions& options) {
  if (options.vertices < 2) throw UsageError("--vertices must be 2 or more");
  if (!is_fraction(options.alpha)) throw UsageError("--alpha must be from 0 to 1");
  if (!is_fraction(options.beta)) throw UsageError("--beta must be from 0 to 1");
  if (options.planted > options.vertices) throw UsageError("--planted cannot be more than --vertices");
  if (options.vertices > kMostVertices)
    throw LimitError(fmt::format("a random graph has at most {} vertices", readable(kMostVertices)));
}

}  // namespace

RandomGraph random_graph(const RandomGraphOptions& options) {
  check(options);
  const double probability = std::pow(static_cast<double>(options.vertices), options.alpha - 1);
  const double wanted = std::ceil(std::pow(static_cast<double>(options.planted), 1 + options.beta) / 2);
  const std::size_t extra = std::min(static_cast<std::size_t>(wanted), pairs_of(options.planted));
  const double expected =
      probability * static_cast<double>(pairs_of(options.vertices)) + static_cast<double>(extra);
  if (expected > kMostEdges) {
    throw LimitError(fmt::format("the graph would have about {} edges, and the most is {}",
                                 readable(std::round(expected)), readable(kMostEdges)));
  }

  Random random(options.seed);
  std::vector<Edge> edges = independent_edges(options.vertices, probability, random);
  RandomGraph result;
  for (const std::size_t vertex : sample(options.planted, options.vertices, random))
    result.planted.push_back(static_cast<Index>(vertex));
  const auto background = std::ssize(edges);
  PairList list;
  for (const std::size_t place : sample(extra, pairs_of(options.planted), random)) {
    const auto [high, low] = list.at(place);
    const Edge edge{result.planted[high], result.planted[low]};
    if (!std::binary_search(edges.begin(), edges.begin() + background, edge)) edges.push_back(edge);
  }

  std::vector<Pair> pairs;
  pairs.reserve(2 * edges.size());
  for (Index edge = 0; edge < edges.size(); ++edge) {
    pairs.push_back({.point = edge, .range = edges[edge].first});
    pairs.push_back({.point = edge, .range = edges[edge].second});
  }
  result.graph = Coverage::from_pairs(edges.size(), options.vertices, pairs);
  return result;
}

}  // namespace maxexposure

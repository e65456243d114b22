// Exposes alpha / k of OPT, for squares and fat rectangles (Algorithm 3; Lemmas 12 and 13; Theorem 6).
//
// Each point is assigned to the range with the shortest side that holds it, and to one of the at most a
// pieces into which that range is cut, where a is the greatest aspect ratio rounded up. No range that holds a
// point of a piece is smaller than the piece (Lemma 12), so Lemma 8 finds the most that k ranges expose in
// it. The optimum's points lie in at most a k pieces, so the best a alpha pieces have alpha / k of its
// weight, and take a alpha k removals. The cost is that of Lemma 8 for each piece.
#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "paper/algorithms.hpp"
#include "paper/sizes.hpp"

namespace maxexposure::paper {
namespace {

/// Sets the site's `column` to the range that it is assigned to, and its `row` to the piece of that range.
/// Of equally small ranges the first is taken.
void assign(Site& site, std::span<const Index> ranges, std::span<const Rectangle> rectangles) {
  site.column = std::ranges::min(ranges, {}, [&](Index range) {
    return std::min(width_of(rectangles[range]), height_of(rectangles[range]));
  });
  const Rectangle& box = rectangles[site.column];
  const double pieces = aspect_of(box);
  if (pieces == 1) return;
  const double along = width_of(box) > height_of(box) ? (site.place.x - box.xmin) / width_of(box)
                                                      : (site.place.y - box.ymin) / height_of(box);
  site.row = static_cast<std::uint64_t>(std::min(along * pieces, pieces - 1));
}

}  // namespace

Answer run_greedy_squares(Run& run) {
  const std::size_t k = run.options().k;
  const std::size_t alpha =
      run.options().alpha.value_or(static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(k)))));
  const std::span<const Rectangle> rectangles = rectangles_of(run);
  std::size_t aspect = 1;
  for (const Rectangle& box : rectangles) aspect = std::max(aspect, static_cast<std::size_t>(aspect_of(box)));

  std::vector<Site> sites = sites_of(run);
  for (Site& site : sites) assign(site, run.coverage().ranges_of(site.group), rectangles);
  const auto pieces = partition(sites, [](const Site& site) { return std::pair(site.column, site.row); });
  std::vector<Curve> curves = sweep_cells(run, pieces);
  std::ranges::stable_sort(curves, std::greater(), [](const Curve& curve) { return curve.back().weight; });

  const std::size_t taken = saturated_product(aspect, alpha);
  Answer answer{
      .removed = {},
      .guarantee = {.max_removed = saturated_product(taken, k),
                    .min_fraction = alpha < k ? static_cast<double>(alpha) / static_cast<double>(k) : 1}};
  double bound = 0;
  for (std::size_t rank = 0; rank < curves.size(); ++rank) {
    const Step& best = curves[rank].back();
    if (rank < taken) answer.removed.insert(answer.removed.end(), best.removed.begin(), best.removed.end());
    if (rank < saturated_product(aspect, k)) bound += best.weight;
  }
  answer.bound = bound;
  return answer;
}

}  // namespace maxexposure::paper

#include "solve/bounds/hypermetric.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <numeric>
#include <tuple>
#include <utility>

#include "support/simd.hpp"

namespace maxexposure::solver {
namespace {

using Term = Hypermetric::Term;

/// The best way to add two unit vectors to a sum, from their products with the sum and with each other.
struct TwoMore {
  // The sum's square changes by 2 less twice one of these, by whether the two get the same sign.
  float alike;
  float unlike;
  float first;
  float second;

  /// Not a constructor, which Clang may fail to emit for a function with several versions.
  static TwoMore of(float with_first, float with_second, float between) {
    return {.alike = std::abs(with_first + with_second) - between,
            .unlike = std::abs(with_first - with_second) + between,
            .first = with_first,
            .second = with_second};
  }

  [[nodiscard]] float fall() const { return alike > unlike ? alike : unlike; }
  [[nodiscard]] std::pair<std::int16_t, std::int16_t> signs() const {
    const int relative = alike > unlike ? 1 : -1;
    const int sign = first + static_cast<float>(relative) * second > 0 ? -1 : 1;
    return {static_cast<std::int16_t>(sign), static_cast<std::int16_t>(sign * relative)};
  }
};

// A variable's tag is its index, or this if it may not be chosen.
constexpr std::int32_t kBarred = -1;

/// The variable that is best added to a sum along with a first one, or 0 if all are barred. `with_sum` and
/// `with_first` have each variable's products.
MAXEXPOSURE_SIMD std::uint16_t best_second(const float* with_sum, float sum_with_first,
                                           const float* with_first, const std::int32_t* tags,
                                           std::size_t count) {
  // Positive floats are in the order of their bits. With the tag in the last of those, one maximum finds
  // both.
  constexpr std::int32_t kTagBits = Hypermetric::kMostVariables - 1;
  std::int32_t best = 0;
  for (std::size_t j = 0; j < count; ++j) {
    const float fall = TwoMore::of(sum_with_first, with_sum[j], with_first[j]).fall();
    const std::int32_t tagged = (std::bit_cast<std::int32_t>(fall) & ~kTagBits) | tags[j];
    best = tagged > best ? tagged : best;
  }
  return static_cast<std::uint16_t>(best & kTagBits);
}

/// One search for violated inequalities.
class Separation {
 public:
  Separation(const FloatMatrix& products, std::size_t size)
      : products_(products), tags_(products.width(), kBarred), with_sum_(products.width()) {
    std::iota(tags_.begin() + 1, tags_.begin() + static_cast<std::ptrdiff_t>(size), 1);
  }

  /// Only `i` may be 0. Where a variable is repeated, the square is 1 or more.
  void try_triangle(std::uint16_t i, std::uint16_t j, std::uint16_t k) {
    const TwoMore others = TwoMore::of(products_[i][j], products_[i][k], products_[j][k]);
    const float violation = 2 * others.fall() - 2;
    if (!(violation > kLeastViolation)) return;
    Hypermetric triangle{.offset = static_cast<std::int16_t>(i == 0 ? 1 : 0)};
    if (i != 0) triangle.add({i, 1});
    triangle.add({j, others.signs().first});
    triangle.add({k, others.signs().second});
    found_.push_back({efficacy_of(triangle, violation), triangle});
  }

  void complete_pair(std::uint16_t i, std::uint16_t j) {
    try_triangle(
        i, j,
        best_second(products_[i].data(), products_[i][j], products_[j].data(), tags_.data(), tags_.size()));
  }

  /// Adds or replaces a term a few times, and keeps the best inequality on the way.
  void walk_from(const Hypermetric& start, Random& random) {
    constexpr double kChanceToGrow = 0.4;
    begin_at(start);
    Found best{.efficacy = kLeastViolation / 2, .cut = {}};
    for (std::size_t move = 0; move < kMoves; ++move) {
      const bool grows = cut_.size < Hypermetric::kMostTerms && random.fraction() < kChanceToGrow;
      if (!(grows ? extend() : replace(random.below(cut_.size)))) break;
      const float efficacy = efficacy_of(cut_, 1 - square_);
      if (efficacy > best.efficacy) best = {efficacy, cut_};
    }
    for (const Term term : cut_.terms()) tags_[term.variable] = term.variable;
    if (best.cut.size > 0) found_.push_back(best);
  }

  /// In the order in which they were found.
  [[nodiscard]] std::vector<Hypermetric> best(std::size_t count) const {
    std::vector<float> efficacies(found_.size());
    std::ranges::transform(found_, efficacies.begin(), &Found::efficacy);
    float least = 0;
    if (count < found_.size()) {
      std::ranges::nth_element(efficacies, efficacies.begin() + static_cast<std::ptrdiff_t>(count),
                               std::greater());
      least = efficacies[count];
    }
    std::vector<Hypermetric> cuts;
    for (const Found& found : found_) {
      if (found.efficacy > least) cuts.push_back(found.cut);
    }
    return cuts;
  }

  static constexpr std::size_t kMoves = 4;

 private:
  static constexpr float kLeastViolation = 0.04F;  // Less is within the vectors' own error.

  struct Found {
    float efficacy;
    Hypermetric cut;
  };

  /// A long inequality costs more, and a smaller move of each vector mends it.
  static float efficacy_of(const Hypermetric& cut, float violation) {
    return violation / std::sqrt(static_cast<float>(cut.size));
  }

  void begin_at(const Hypermetric& start) {
    cut_ = {};
    square_ = 0;
    std::ranges::fill(with_sum_, 0.0F);
    add_offset(start.offset);
    for (const Term term : start.terms()) add_term(term);
  }

  /// Adds the best term. The offset changes by 1, so that the sum stays odd.
  bool extend() {
    const std::uint16_t j =
        best_second(with_sum_.data(), with_sum_[0], products_[0].data(), tags_.data(), tags_.size());
    if (j == 0) return false;
    const auto [offset, sign] = TwoMore::of(with_sum_[0], with_sum_[j], products_[0][j]).signs();
    add_offset(offset);
    add_term({j, sign});
    return true;
  }

  bool replace(std::size_t slot) {
    const Term old = cut_.slots[slot];
    cut_.slots[slot] = std::exchange(cut_.slots[--cut_.size], {});
    add_vector(old.variable, -old.sign);
    add_offset(with_sum_[0] > 0 ? -1 : 1);
    const bool has_extended = extend();
    tags_[old.variable] = old.variable;
    return has_extended;
  }

  void add_offset(int times) {
    cut_.offset = static_cast<std::int16_t>(cut_.offset + times);
    add_vector(0, times);
  }

  void add_term(Term term) {
    cut_.add(term);
    tags_[term.variable] = kBarred;
    add_vector(term.variable, term.sign);
  }

  void add_vector(std::size_t variable, int times) {
    const auto factor = static_cast<float>(times);
    square_ += factor * (factor + 2 * with_sum_[variable]);
    add_times(factor, products_[variable], with_sum_);
  }

  const FloatMatrix& products_;
  std::vector<std::int32_t> tags_;
  std::vector<Found> found_;

  // Where the walk is: an inequality, the square of its sum, and the sum's product with each vector.
  Hypermetric cut_;
  float square_ = 0;
  std::vector<float> with_sum_;
};

/// Gives twins the same terms: ascending, and the first with the sign +.
void normalise(Hypermetric& cut) {
  std::fill(cut.slots.begin() + cut.size, cut.slots.end(), Term{});
  for (std::size_t i = 1; i < cut.size; ++i) {
    for (std::size_t j = i; j > 0 && cut.slots[j] < cut.slots[j - 1]; --j)
      std::swap(cut.slots[j], cut.slots[j - 1]);
  }
  if (cut.slots[0].sign > 0) return;
  cut.offset = static_cast<std::int16_t>(-cut.offset);
  for (Term& term : cut.slots) term.sign = static_cast<std::int16_t>(-term.sign);
}

}  // namespace

void merge_cuts(std::vector<Hypermetric> more, std::vector<Hypermetric>& cuts) {
  const auto key_of = [](const Hypermetric& cut) { return std::tie(cut.size, cut.slots, cut.offset); };
  for (Hypermetric& cut : more) normalise(cut);
  std::ranges::stable_sort(more, {}, key_of);
  std::vector<Hypermetric> all(cuts.size() + more.size());
  std::ranges::merge(cuts, more, all.begin(), {}, key_of, key_of);
  cuts.clear();
  for (const Hypermetric& cut : all) {
    if (!cuts.empty() && key_of(cuts.back()) == key_of(cut)) {
      cuts.back().multiplier += cut.multiplier;
    } else {
      cuts.push_back(cut);
    }
  }
}

std::vector<Hypermetric> violated_cuts(const FloatMatrix& products, std::size_t size,
                                       std::span<const Hypermetric> binding, Random& random,
                                       WorkCounter& counter) {
  // For each variable.
  constexpr std::size_t kPairs = 8;
  constexpr std::size_t kWalks = 10;
  constexpr std::size_t kNewCuts = 6;
  counter.tick(size * size + size * (kPairs + 3 * kWalks * Separation::kMoves) * (size / 32 + 6));

  Separation separation(products, size);
  const auto count = static_cast<std::uint16_t>(size);
  for (std::uint16_t j = 1; j < count; ++j) {
    for (std::uint16_t k = 1; k < j; ++k) separation.try_triangle(0, j, k);
    for (std::size_t pair = 0; pair < kPairs; ++pair)
      separation.complete_pair(j, static_cast<std::uint16_t>(1 + random.below(size - 1)));
  }
  for (std::size_t walk = 0; walk < std::min(kWalks * size, binding.size()); ++walk)
    separation.walk_from(binding[random.below(binding.size())], random);
  return separation.best(kNewCuts * size);
}

}  // namespace maxexposure::solver

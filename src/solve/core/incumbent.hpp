// The best set so far and the best bound so far. Both are valid at every moment, which is what lets a run
// stop anywhere.
#pragma once

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "solve/core/scale.hpp"

namespace maxexposure::solver {

class Incumbent {
 public:
  /// `bound` holds for all sets.
  Incumbent(const Scale& scale, double gap, Units bound)
      : scale_(scale), gap_(gap), tolerance_(scale.tolerance()), bound_(bound) {}

  /// For a search within a part of the problem: it has no set, no gap and no tolerance, and needs more than
  /// this.
  [[nodiscard]] Incumbent exact_above(Units value) const {
    Incumbent part(scale_, 0, std::numeric_limits<Units>::max());
    part.tolerance_ = 0;
    part.value_ = scale_.round_down(value);
    return part;
  }

  /// The same, whose gap and tolerance are parts of what a set leaves of the bound, with `more` beside it.
  [[nodiscard]] Incumbent measured_by_rest(double more) const {
    Incumbent other = *this;
    other.rest_ = {.total = bound_, .more = more};
    return other;
  }

  /// Like a gap, before the search starts: sets under `least` are not worth finding, and no other set is once
  /// one has `enough`.
  void aim(Units least, Units enough) {
    least_ = least;
    enough_ = enough;
  }

  /// Keeps the set that `make` returns, if its value is the best so far. A proved set stays, even if another
  /// beats it within the tolerance, so that `optimal` means one set wherever the run stops.
  template <class MakeSet>
  void offer(Units value, const MakeSet& make) {
    if (value <= value_ || is_proved()) return;
    removed_ = make();
    value_ = value;
  }

  /// Takes the set of a copy that a worker has worked on.
  void take_from(const Incumbent& copy) {
    offer(copy.value_, [&] { return copy.removed_; });
  }

  /// Takes a bound on the sets that the search still has to look at. The others are under `needed()`.
  void bound_rest(Units bound) {
    bound_ = std::min(bound_, std::max(scale_.round_down(bound), needed() - scale_.step()));
  }

  /// The least value that is worth looking for. It never falls.
  [[nodiscard]] Units needed() const {
    const Units good = value_ >= enough_ ? value_ + scale_.round_down(kAll) : good_enough(gap_);
    return std::max(least_, good + scale_.step());
  }
  /// Whether any set that is worth finding is enough.
  [[nodiscard]] bool ends_at_first() const { return enough_ <= needed(); }
  [[nodiscard]] bool is_settled() const { return bound_ < needed(); }
  [[nodiscard]] bool is_proved() const { return bound_ <= good_enough(0); }

  [[nodiscard]] const Scale& scale() const { return scale_; }
  [[nodiscard]] Units value() const { return value_; }
  [[nodiscard]] Units bound() const { return bound_; }
  [[nodiscard]] const std::vector<Index>& removed() const { return removed_; }

 private:
  static constexpr Units kAll = Units{1} << 61U;  // About the most that all weights add up to.

  [[nodiscard]] Units good_enough(double gap) const {
    // A little of the gap is held back, so that a lower bound is still within it once it is rounded down.
    constexpr double kPartOfGap = 1 - 0x1p-8;
    gap = std::max(gap, tolerance_);
    const double margin =
        rest_ ? (static_cast<double>(rest_->total - value_) + rest_->more) * gap / (1 + gap) * kPartOfGap
              : static_cast<double>(value_) * gap;
    return value_ + scale_.round_down(static_cast<Units>(std::min(margin, double{kAll})));
  }

  struct Rest {
    Units total;
    double more;
  };

  Scale scale_;
  std::optional<Rest> rest_;
  double gap_;
  double tolerance_;
  Units bound_;
  Units least_ = 0;
  Units enough_ = std::numeric_limits<Units>::max();
  Units value_ = 0;
  std::vector<Index> removed_;
};

}  // namespace maxexposure::solver

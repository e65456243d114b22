// What a siting may change, and how each of its forms becomes a selection.
//
// To add is to select at most Q candidates. To close is to select at most n - Q of the n closable ranges, and
// to move is to select at most Q candidates and at most n in all. A selection may so close too many, and is
// then filled up, which never exposes more.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "maxexposure/siting.hpp"
#include "questions/siting/selection.hpp"
#include "solve/core/costs.hpp"

namespace maxexposure::solver {

/// The ranges that a choice opens or closes, ascending.
using Changes = std::vector<Index>;

/// A budget alone is `add`.
enum class SitingForm : std::uint8_t { add, close, move, cover };

enum class SiteRole : std::uint8_t {
  candidate,
  closable,
  unbuilt,  // A candidate that cannot be opened.
  kept,     // It stands, and is protected, or an asset, or the form closes nothing.
  needed,   // It stands, as another depends on it.
  failed,
};

/// The choices that make some changes, and do not make some others.
struct Restriction {
  std::span<const Index> made = {};
  std::span<const Index> barred = {};
};

class SitingRules {
 public:
  /// The options have passed `check_siting`. They and the coverage must outlive it.
  SitingRules(const Coverage& coverage, const SitingOptions& siting, const SolveOptions& options,
              std::span<const Index> failed);

  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  [[nodiscard]] SitingForm form() const { return form_; }
  /// How many may be opened, or must be closed.
  [[nodiscard]] std::size_t q() const { return q_; }

  [[nodiscard]] SiteRole role_of(Index range) const { return roles_[range]; }
  [[nodiscard]] bool is_candidate(Index range) const { return roles_[range] == SiteRole::candidate; }
  [[nodiscard]] bool can_change(Index range) const { return roles_[range] <= SiteRole::closable; }
  [[nodiscard]] const std::vector<Index>& candidates() const { return candidates_; }
  [[nodiscard]] const std::vector<Index>& closable() const { return closable_; }

  /// For each range, whether it is there after these changes.
  [[nodiscard]] std::vector<char> present_after(std::span<const Index> changes) const;
  [[nodiscard]] std::vector<Index> absent_after(std::span<const Index> changes) const;
  [[nodiscard]] std::vector<Index> opened_by(std::span<const Index> changes) const;
  [[nodiscard]] std::vector<Index> closed_by(std::span<const Index> changes) const;

  /// Of the candidates among them, as the user gave it; or 0.
  [[nodiscard]] double cost_of(std::span<const Index> changes) const;
  /// These two are in the budget's own units, and are 0 without a budget.
  [[nodiscard]] Cost price_of(Index range) const { return prices_ ? prices_->of(range) : 0; }
  [[nodiscard]] Cost room_after(std::span<const Index> changes) const {
    return prices_ ? prices_->room_after(changes) : 0;
  }

  /// For this number in place of `q`. None if no choice keeps to the restriction.
  [[nodiscard]] std::optional<Selection> selection(std::size_t q, const Restriction& restriction = {}) const;
  /// The free ranges that these changes leave, as far as they fit in the limits.
  [[nodiscard]] std::vector<Index> start_in(const Selection& selection, std::span<const Index> changes) const;
  /// Before any filling up.
  [[nodiscard]] Changes changes_of(const Selection& selection, std::span<const Index> selected) const;

  // These take and give exposed weights.

  /// The most that meets the target of `cover`, which may be negative. Infinite for the other forms.
  [[nodiscard]] double allowed() const { return allowed_; }
  /// The most that ties with a weight: sums of the same fractions may differ in their rounding, and a
  /// worst loss is proved only within a tolerance.
  [[nodiscard]] double as_good_as(double weight) const;
  /// The most that a solver may give as its upper bound for a weight.
  [[nodiscard]] double about(double weight) const;
  /// A bound past this proves that nothing beats the weight.
  [[nodiscard]] double better_than(double weight) const;

 private:
  void assign_roles(const SolveOptions& options, std::span<const Index> failed);

  const Coverage& coverage_;
  const SitingOptions& siting_;
  SitingForm form_;
  bool has_losses_;
  std::vector<SiteRole> roles_;
  std::vector<char> is_built_;
  std::vector<Index> candidates_;
  std::vector<Index> closable_;
  std::size_t q_ = 0;
  std::optional<Costs> prices_;
  double allowed_;
};

/// Whether this weight is known to stay covered after any loss that the result bounds.
bool meets_target(const Coverage& coverage, double cover, const Result& result);

/// With the changes that they lack, and without those that they have.
Changes toggled(const Changes& changes, std::span<const Index> ranges);

}  // namespace maxexposure::solver

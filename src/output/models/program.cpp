// Builds the program. It has an x for each choice, and a y for each group that the choices might expose.
//
// A range is gone when one of its causes is chosen, where it may be its own cause. Chains and circles are
// followed beforehand, so that no circle can hold itself up. With one cause, that x says whether the range is
// gone. With more, a g is at most the sum of their x. Ranges with the same causes count as one.
//
// A group is exposed by a loss of supply D. A range without which the others cannot lose D must go, and gets
// a row y <= g. In a plain network that is every range. The others share one row, D y <= the sum of supply
// times g, for what is left of D. As the variables are whole, its supplies can be capped at D and divided by
// their gcd, with D rounded up. Where one choice takes more than D through several ranges, a second row says
// the same of the choices, each capped likewise.
//
// Only a y with a D over 1 is declared binary. Whole x make the rest whole, and solvers are faster without.
// A variable for each range of each group would tighten the row of supply, but makes the solvers slower:
// docs/benchmarks.md has the times. Time and size follow the pairs of a group and a cause of one of its
// ranges.
#include "output/models/program.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <numeric>
#include <optional>

#include "maxexposure/errors.hpp"
#include "model/exposure.hpp"
#include "support/sum.hpp"

namespace maxexposure::models {
namespace {

/// The supply that a group loses with a range, or with a choice.
struct Part {
  std::size_t owner;
  std::int64_t supply;
};

/// Leaves one part for each owner, in their order.
void add_up(std::vector<Part>& parts) {
  std::ranges::sort(parts, {}, &Part::owner);
  std::size_t count = 0;
  for (const Part part : parts) {
    if (count > 0 && parts[count - 1].owner == part.owner) {
      parts[count - 1].supply += part.supply;
    } else {
      parts[count++] = part;
    }
  }
  parts.resize(count);
}

std::int64_t total_of(std::span<const Part> parts) {
  return std::transform_reduce(parts.begin(), parts.end(), std::int64_t{0}, std::plus(),
                               std::mem_fn(&Part::supply));
}

/// Caps and divides the supplies, and returns the loss that the same sets of them reach.
std::int64_t tighten(std::vector<Part>& parts, std::int64_t loss) {
  std::int64_t divisor = 0;
  for (const Part& part : parts) {
    if (part.supply < loss) divisor = std::gcd(divisor, part.supply);
  }
  if (divisor == 0) divisor = loss;
  const std::int64_t least = (loss + divisor - 1) / divisor;
  for (Part& part : parts) part.supply = part.supply < loss ? part.supply / divisor : least;
  return least;
}

class Builder {
 public:
  Builder(const Dataset& dataset, const ExportOptions& options)
      : dataset_(dataset),
        coverage_(dataset.coverage),
        network_(dataset.coverage),
        has_costs_(options.budget && !dataset.costs.empty()),
        causes_(coverage_.first_asset()),
        gone_(coverage_.first_asset()) {
    program_.already = coverage_.already_exposed_weight();
    program_.budget = options.budget.value_or(static_cast<double>(options.k.value_or(0)));
  }

  Program build() && {
    add_choices();
    find_alike();
    for (Index group = 0; group < coverage_.group_count(); ++group) {
      if (coverage_.weight_of(group) > 0) add_group(group);
    }
    return std::move(program_);
  }

 private:
  void add_choices() {
    const std::vector<char> is_protected = flags_of(coverage_, dataset_.protected_ranges);
    const std::vector<char> has_failed = flags_of(coverage_, dataset_.failed_ranges);
    for (Index range = 0; range < coverage_.range_count(); ++range) {
      const bool is_choice = network_.is_losable(range) && is_protected[range] == 0 && has_failed[range] == 0;
      // A plain model has an x for every range, even if it is in no group's row.
      if (!is_choice && !network_.is_plain()) continue;
      if (is_choice) add_cause(range, program_.variables.size());
      program_.variables.push_back({.kind = Kind::chosen,
                                    .is_binary = true,
                                    .number = range + 1,
                                    .value = has_costs_ ? dataset_.costs[range] : 1});
    }
    program_.choice_count = program_.variables.size();
  }

  void add_cause(Index cause, std::size_t choice) {
    const std::vector<Index> fallen =
        network_.dependants_of(cause).empty()
            ? std::vector{cause}
            : network_.with_consequences(std::array{cause}, dataset_.protected_ranges);
    for (const Index range : fallen) {
      if (!coverage_.is_asset(range)) causes_[range].push_back(choice);
    }
  }

  void find_alike() {
    first_alike_.resize(causes_.size());
    std::iota(first_alike_.begin(), first_alike_.end(), std::size_t{0});
    if (!network_.has_causes()) return;
    std::map<std::vector<std::size_t>, std::size_t> firsts;
    for (std::size_t& range : first_alike_) range = firsts.try_emplace(causes_[range], range).first->second;
  }

  void add_group(Index group) {
    std::int64_t loss = 1 - std::int64_t{coverage_.need_of(group)};
    parts_.clear();
    for (const Index range : coverage_.ranges_of(group)) {
      const Supply supply = coverage_.supply_of(range);
      loss += supply;
      if (supply > 0 && !causes_[range].empty())
        parts_.push_back({.owner = first_alike_[range], .supply = supply});
    }
    add_up(parts_);
    const std::int64_t spare = total_of(parts_) - loss;
    const bool is_already_exposed = loss <= 0;
    if (is_already_exposed || spare < 0 || !may_reach(parts_, loss)) return;

    const std::size_t exposed = program_.variables.size();
    program_.variables.push_back(
        {.kind = Kind::exposed, .is_binary = false, .number = group, .value = coverage_.weight_of(group)});
    const auto must_go = [&](const Part& part) { return part.supply > spare; };
    for (const Part& part : parts_) {
      if (!must_go(part)) continue;
      add_row(exposed, 1, std::array{Part{.owner = gone_variable(part.owner), .supply = 1}});
      loss -= part.supply;
    }
    std::erase_if(parts_, must_go);
    if (loss > 0) add_supply_rows(exposed, parts_, loss);
  }

  /// False only if no set that the budget allows takes that much.
  [[nodiscard]] bool may_reach(std::span<const Part> parts, std::int64_t loss) const {
    if (!has_costs_ && static_cast<double>(parts.size()) <= program_.budget) return true;
    if (network_.is_plain()) return has_costs_;
    std::vector<Part> takes = by_choice(parts);
    std::vector<double> costs;
    costs.reserve(takes.size());
    for (const Part& take : takes) costs.push_back(program_.variables[take.owner].value);
    // As many choices as the cheapest would allow, which each take as much as the greatest.
    std::ranges::sort(costs);
    std::ranges::sort(takes, std::greater(), &Part::supply);
    Sum spent;
    for (std::size_t i = 0; i < takes.size() && loss > 0; ++i) {
      spent.add(costs[i]);
      if (spent.value() > program_.budget * (1 + kDecimalTolerance)) break;
      loss -= takes[i].supply;
    }
    return loss <= 0;
  }

  /// What each choice takes of these ranges' parts.
  [[nodiscard]] std::vector<Part> by_choice(std::span<const Part> parts) const {
    std::vector<Part> takes;
    for (const Part& part : parts) {
      for (const std::size_t choice : causes_[part.owner])
        takes.push_back({.owner = choice, .supply = part.supply});
    }
    add_up(takes);
    return takes;
  }

  void add_supply_rows(std::size_t exposed, std::vector<Part> parts, std::int64_t loss) {
    loss = tighten(parts, loss);
    std::vector<Part> takes = by_choice(parts);
    for (Part& part : parts) part.owner = gone_variable(part.owner);
    add_row(exposed, loss, parts);
    program_.variables[exposed].is_binary = loss > 1;
    if (std::ranges::max(takes, {}, &Part::supply).supply <= loss) return;
    loss = tighten(takes, loss);
    add_row(exposed, loss, takes);
  }

  /// The variable that says whether a range is gone. A g is added when it is first needed.
  std::size_t gone_variable(std::size_t range) {
    const std::vector<std::size_t>& causes = causes_[range];
    if (causes.size() == 1) return causes[0];
    if (const std::optional<std::size_t> known = gone_[range]) return *known;
    const std::size_t gone = program_.variables.size();
    gone_[range] = gone;
    program_.variables.push_back(
        {.kind = Kind::gone, .is_binary = false, .number = static_cast<Index>(range + 1)});
    std::vector<Part> each;
    each.reserve(causes.size());
    for (const std::size_t choice : causes) each.push_back({.owner = choice, .supply = 1});
    add_row(gone, 1, each);
    return gone;
  }

  /// The variable times the loss is at most the sum of these parts, whose owners are variables.
  void add_row(std::size_t variable, std::int64_t loss, std::span<const Part> parts) {
    program_.terms.push_back({.variable = variable, .factor = loss});
    for (const Part& part : parts) program_.terms.push_back({.variable = part.owner, .factor = -part.supply});
    program_.row_starts.push_back(program_.terms.size());
  }

  const Dataset& dataset_;
  const Coverage& coverage_;
  Network network_;
  bool has_costs_;
  Program program_;
  // For each range that is no asset.
  std::vector<std::vector<std::size_t>> causes_;  // The choices that take it.
  std::vector<std::size_t> first_alike_;          // The first range with the same causes.
  std::vector<std::optional<std::size_t>> gone_;

  std::vector<Part> parts_;  // Of the group at hand.
};

}  // namespace

Program program_of(const Dataset& dataset, const ExportOptions& options) {
  if (Network(dataset.coverage).fragile_roads() != nullptr) {
    throw InputError(
        "export does not go with --fragile: a model would need every route, and those are far too many");
  }
  return Builder(dataset, options).build();
}

}  // namespace maxexposure::models

#include "questions/siting/checks.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "maxexposure/errors.hpp"
#include "model/exposure.hpp"
#include "questions/tuned.hpp"
#include "solve/run.hpp"
#include "support/text.hpp"

namespace maxexposure::solver {
namespace {

std::string name_of(const SitingContext& context, Index range) {
  return context.ids.empty() ? fmt::format("range {}", range) : in_quotes(context.ids[range]);
}

std::string names_of(const SitingContext& context, std::span<const Index> ranges) {
  constexpr std::size_t kMostNames = 5;
  std::vector<std::string> names;
  for (const Index range : ranges.first(std::min(ranges.size(), kMostNames)))
    names.push_back(name_of(context, range));
  const std::size_t rest = ranges.size() - names.size();
  return fmt::format("{}{}", fmt::join(names, ", "), rest > 0 ? fmt::format(" and {} more", rest) : "");
}

std::string number_of(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", readable(static_cast<double>(count)), count == 1 ? one : many);
}

void check_form(const SitingOptions& siting) {
  std::vector<std::string_view> forms;
  if (siting.add) forms.emplace_back("--add");
  if (siting.close) forms.emplace_back("--close");
  if (siting.move) forms.emplace_back("--move");
  if (siting.cover) forms.emplace_back("--cover");
  if (forms.size() > 1) throw UsageError(fmt::format("{} does not go with {}", forms[0], forms[1]));
  if (forms.empty() && !siting.budget)
    throw UsageError("say what may change, with --add, --close, --move, --cover or --budget");
  if (siting.budget && (siting.close || siting.cover))
    throw UsageError(fmt::format("--budget goes alone, or with --add or --move, and not with {}", forms[0]));
  if (!siting.close && siting.candidates.empty()) {
    throw UsageError(fmt::format("{} needs --candidates, the sites that are not built yet",
                                 forms.empty() ? "--budget" : forms[0]));
  }
}

void check_numbers(const SitingOptions& siting) {
  const auto is_bad = [](std::optional<double> number) {
    return number && (!std::isfinite(*number) || *number < 0);
  };
  if (is_bad(siting.cover)) throw UsageError("the weight to cover must be zero or more");
  if (is_bad(siting.budget)) throw UsageError("the budget must be zero or more");
  if (siting.cases == 0U) throw UsageError("--cases must be 1 or more");
  if (siting.cases > kMostSteps)
    throw LimitError(fmt::format("at most {} can be listed", counted(kMostSteps, "choice")));
}

void check_candidates(const Coverage& coverage, std::span<const Index> candidates,
                      const SitingContext& context) {
  flags_of(coverage, candidates);
  for (const Index candidate : candidates) {
    if (coverage.is_asset(candidate)) {
      throw UsageError(fmt::format("{} is an asset, which covers nothing, so it cannot be a candidate",
                                   name_of(context, candidate)));
    }
    const std::span dependants = Network(coverage).dependants_of(candidate);
    if (!dependants.empty()) {
      throw InputError(fmt::format("{} depends on {}, which is a candidate and so is not built yet",
                                   name_of(context, dependants[0].range), name_of(context, candidate)));
    }
  }
}

std::vector<Index> ranges_in_role(const SitingRules& rules, SiteRole role) {
  std::vector<Index> ranges;
  for (Index range = 0; range < rules.coverage().first_asset(); ++range) {
    if (rules.role_of(range) == role) ranges.push_back(range);
  }
  return ranges;
}

[[noreturn]] void refuse_closures(const SitingRules& rules, const SitingContext& context) {
  struct Reason {
    SiteRole role;
    std::string_view one;
    std::string_view many;
  };
  constexpr std::array kReasons = {
      Reason{SiteRole::unbuilt, "is a candidate", "are candidates"},
      Reason{SiteRole::failed, "has failed", "have failed"},
      Reason{SiteRole::kept, "is protected", "are protected"},
      Reason{SiteRole::needed, "has others that depend on it", "have others that depend on them"}};
  std::vector<std::string> reasons;
  for (const auto& [role, one, many] : kReasons) {
    const std::size_t held = ranges_in_role(rules, role).size();
    if (held > 0) reasons.push_back(number_of(held, one, many));
  }
  const std::string asked = number_of(rules.q(), context.noun.one, context.noun.many);
  if (reasons.empty()) {
    throw InputError(fmt::format("cannot close {}: there {} only {}", asked,
                                 rules.closable().size() == 1 ? "is" : "are",
                                 readable(static_cast<double>(rules.closable().size()))));
  }
  throw InputError(fmt::format("cannot close {}: only {} of the {} can be closed, as {}", asked,
                               readable(static_cast<double>(rules.closable().size())),
                               readable(static_cast<double>(rules.coverage().first_asset())),
                               fmt::join(reasons, ", and ")));
}

}  // namespace

void check_siting(const Coverage& coverage, const SitingOptions& siting, const SolveOptions& options,
                  const SitingContext& context) {
  validate(options);
  check_form(siting);
  check_numbers(siting);
  if (siting.cover && options.gap > 0) throw UsageError("--gap does not go with --cover");
  check_candidates(coverage, siting.candidates, context);
  if (!siting.costs.empty()) check_costs(coverage, siting.costs, siting.budget.value_or(0), context.ids);
}

std::vector<std::string> check_changes(const SitingRules& rules, const SitingOptions& siting,
                                       const SitingContext& context) {
  if (siting.close && rules.q() > rules.closable().size()) refuse_closures(rules, context);
  std::vector<std::string> notes;
  if (const std::vector<Index> needed = ranges_in_role(rules, SiteRole::needed); !needed.empty()) {
    notes.push_back(fmt::format("{} cannot be closed, as others depend on {}", names_of(context, needed),
                                needed.size() == 1 ? "it" : "them"));
  }
  if (siting.move > 0U && rules.closable().empty())
    notes.push_back(fmt::format("nothing can move, as no standing {} can be closed", context.noun.one));
  std::vector<Index> failed = ranges_in_role(rules, SiteRole::unbuilt);
  const std::vector<char> has_failed = flags_of(rules.coverage(), context.failed);
  std::erase_if(failed, [&](Index range) { return has_failed[range] == 0; });
  if (!siting.close && !failed.empty()) {
    notes.push_back(fmt::format("{} cannot be opened, as {} failed", names_of(context, failed),
                                failed.size() == 1 ? "it has" : "they have"));
  }
  return notes;
}

}  // namespace maxexposure::solver

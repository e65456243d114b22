#include "options/option.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "maxexposure/errors.hpp"
#include "support/text.hpp"

namespace maxexposure {
namespace {

struct KindWords {
  std::string_view name;
  std::string_view placeholder;
};

// In the order of the enumerators.
constexpr auto kKindWords = std::to_array<KindWords>({
    {"toggle", ""},     {"count", "N"},    {"number", "X"},    {"amount", "W|W%"},   {"text", "TEXT"},
    {"choice", "NAME"}, {"column", "COL"}, {"columns", "X,Y"}, {"geometry", "COL"},  {"key", "A[=B]"},
    {"tests", "TEST"},  {"ids", "A,B"},    {"system", "NAME"}, {"encoding", "NAME"}, {"layer", "NAME"},
    {"input", "FILE"},  {"table", "FILE"}, {"output", "FILE"}, {"values", ""},
});
static_assert(kKindWords.size() == static_cast<std::size_t>(OptionKind::values) + 1);

std::vector<const Option*> listed_in(std::span<const Option> options, std::string_view keywords) {
  std::vector<const Option*> listed;
  for (const Option& option : options) {
    if (is_listed(option.keyword, keywords)) listed.push_back(&option);
  }
  return listed;
}

[[noreturn]] void fail_for_want(const Option& option, std::span<const Option* const> needed) {
  std::vector<std::string> flags;
  flags.reserve(needed.size());
  for (const Option* const each : needed) flags.push_back(flag_of(each->keyword));
  std::string meaning = needed[0]->help;
  meaning[0] = static_cast<char>(std::tolower(static_cast<unsigned char>(meaning[0])));
  throw UsageError(fmt::format("{} needs {}{}", flag_of(option.keyword), fmt::join(flags, " or "),
                               flags.size() == 1 ? " (" + meaning + ')' : ""));
}

}  // namespace

std::string_view name_of(OptionKind kind) { return kKindWords.at(static_cast<std::size_t>(kind)).name; }

bool Option::is_given() const {
  const auto is_set = []<class Held>(const Held* held) {
    if constexpr (requires { held->empty(); }) {
      return !held->empty();
    } else {
      return static_cast<bool>(*held);
    }
  };
  return std::visit(is_set, value);
}

std::string_view Option::shown_value() const {
  return placeholder.empty() ? kKindWords.at(static_cast<std::size_t>(kind)).placeholder : placeholder;
}

std::string flag_of(std::string_view keyword) {
  if (keyword == "points") return "POINTS";
  if (keyword == "ranges") return "RANGES";
  std::string flag = (keyword.size() == 1 ? "-" : "--") + std::string(keyword);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

const Option& option_named(std::span<const Option> options, std::string_view keyword) {
  const auto found = std::ranges::find(options, keyword, &Option::keyword);
  if (found == options.end()) throw UsageError(fmt::format("there is no option {}", flag_of(keyword)));
  return *found;
}

std::vector<std::string> paths_in(std::span<const Option> options, std::initializer_list<OptionKind> kinds) {
  std::vector<std::string> paths;
  for (const Option& option : options) {
    if (std::ranges::count(kinds, option.kind) > 0 && option.is_given())
      paths.push_back(*std::get<std::string*>(option.value));
  }
  return paths;
}

void check_together(std::span<const Option> options) {
  for (const Option& option : options) {
    if (!option.is_given()) continue;
    for (const Option* const other : listed_in(options, option.excludes)) {
      if (!other->is_given()) continue;
      throw UsageError(
          fmt::format("{} does not go with {}", flag_of(other->keyword), flag_of(option.keyword)));
    }
    const std::vector<const Option*> needed = listed_in(options, option.needs);
    if (!needed.empty() && std::ranges::none_of(needed, &Option::is_given)) fail_for_want(option, needed);
  }
}

}  // namespace maxexposure

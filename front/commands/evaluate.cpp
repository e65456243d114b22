// What given losses expose.
#include <algorithm>

#include <fmt/format.h>

#include "commands/list.hpp"
#include "commands/shared.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure::front {
namespace {

class EvaluateQuestion final : public Question {
 public:
  std::vector<Option> options() override {
    return {{.keyword = "remove",
             .value = &ids_,
             .kind = OptionKind::ids,
             .help = "The ids of the lost ranges",
             .is_required = true},
            {.keyword = "remove_ranges", .value = &ranges_, .kind = OptionKind::values}};
  }

  [[nodiscard]] Outcome ask(const Dataset& dataset, const Run& /*run*/) const override {
    std::vector<Index> removed = find_ranges(dataset, ids_);
    removed.insert(removed.end(), ranges_.begin(), ranges_.end());
    for (const Index range : removed) {
      if (std::ranges::binary_search(dataset.protected_ranges, range))
        throw UsageError(fmt::format("{:?} is both protected and removed", dataset.range_ids[range]));
    }
    return {.answer = evaluate(dataset.coverage, removed)};
  }

 private:
  std::vector<std::string> ids_;
  std::vector<Index> ranges_;
};

}  // namespace

Command evaluate_command() {
  return {.name = "evaluate",
          .help = "Count what given losses expose",
          .examples = R"(Example:
  maxexposure evaluate people.csv radars.csv --radius 230km --remove KOKX,KDIX)",
          .new_question = make_question<EvaluateQuestion>};
}

}  // namespace maxexposure::front

// What the loss of each range alone exposes.
#include "command.hpp"

namespace maxexposure::front {

Command rank_command() {
  return {.name = "rank",
          .help = "List what the loss of each range alone exposes",
          .examples = R"(Example:
  maxexposure rank people.csv radars.csv --radius 230km --table rank.csv)",
          .options = {{"cases", &Question::cases, "N", "List only the worst N"}},
          .ask = [](const Question& question, const Dataset& dataset, const SolveOptions&) -> Answer {
            return rank(dataset.coverage, spared_in(dataset), question.cases.value_or(SIZE_MAX));
          }};
}

}  // namespace maxexposure::front

// What to protect.
#include "command.hpp"

namespace maxexposure::front {

Command fortify_command() {
  return {.name = "fortify",
          .help = "Choose the ranges to protect",
          .examples = R"(Example:
  maxexposure fortify towns.csv radars.csv --radius 230km -k 5 -q 3)",
          .options = {{"k", &Question::k, "N", "The most ranges that are then lost", true},
                      {"q", &Question::q, "N", "The most ranges to protect", true},
                      gap_option(),
                      seed_option()},
          .ask = [](const Question& question, const Dataset& dataset, const SolveOptions& options) -> Answer {
            return fortify(dataset.coverage, question.q.value_or(0), options);
          }};
}

}  // namespace maxexposure::front

// The worst case for each number of losses.
#include "command.hpp"

namespace maxexposure::front {

Command curve_command() {
  return {.name = "curve",
          .help = "Find the worst case for each number of losses",
          .examples = R"(Example:
  maxexposure curve people.csv radars.csv --radius 230km -k 10 --output curve.csv)",
          .options = {{"k", &Question::k, "N", "The greatest number of ranges to remove", true},
                      gap_option(),
                      seed_option()},
          .writes = Writes::table,
          .ask = [](const Question&, const Dataset& dataset, const SolveOptions& options) -> Answer {
            return curve(dataset.coverage, options);
          }};
}

}  // namespace maxexposure::front

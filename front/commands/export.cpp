// The problem as a file. It gives no answer, and each front calls `export_problem` itself.
#include "command.hpp"

namespace maxexposure::front {

Command export_command() {
  return {.name = "export",
          .help = "Write the problem for another solver",
          .examples = R"(Examples:
  maxexposure export people.csv radars.csv --radius 230km -k 5 --to model.lp
  maxexposure export people.csv radars.csv --radius 230km --to instance.hgr)",
          .options = {{"k", &Question::k, "N", "The most ranges to remove, for a model"}, budget_option()},
          .takes_costs = true,
          .writes = Writes::nothing};
}

}  // namespace maxexposure::front

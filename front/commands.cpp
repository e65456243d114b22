// The commands, in the order of the help.
#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "question.hpp"

namespace maxexposure::front {

Command solve_command();
Command evaluate_command();
Command curve_command();
Command fortify_command();
Command rank_command();
Command hazard_command();
Command risk_command();
Command export_command();

std::span<const Command> commands() {
  static const std::array all = {
      solve_command(), evaluate_command(), curve_command(), fortify_command(),
      rank_command(),  hazard_command(),   risk_command(),  export_command(),
  };
  return all;
}

const Command& command_named(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  if (found == commands().end()) throw UsageError(fmt::format("there is no command {}", name));
  return *found;
}

}  // namespace maxexposure::front

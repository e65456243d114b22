// The commands. Each is defined in its file of this folder.
#pragma once

#include <array>
#include <span>

#include "question.hpp"

namespace maxexposure::front {

Command coverage_command();
Command solve_command();
Command evaluate_command();
Command curve_command();
Command fortify_command();
Command site_command();
Command rank_command();
Command hazard_command();
Command risk_command();
Command export_command();

/// In the order of the help.
inline std::span<const Command> commands() {
  static const std::array all = {
      coverage_command(), solve_command(), evaluate_command(), curve_command(), fortify_command(),
      site_command(),     rank_command(),  hazard_command(),   risk_command(),  export_command(),
  };
  return all;
}

}  // namespace maxexposure::front

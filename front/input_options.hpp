// Each option that says what to read, once. The command line, its manual and the Python module are made from
// this.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "maxexposure/input.hpp"

namespace maxexposure::front {

struct InputOption {
  std::string_view name;  // Python's keyword. The flag has hyphens for its underscores.
  /// A text, a switch, or texts from an option that may be repeated.
  std::variant<std::string InputOptions::*, bool InputOptions::*, std::vector<std::string> InputOptions::*>
      member;
  std::string_view value_name;
  std::string_view group;  // The heading in the help. Empty for an option that only some commands have.
  std::string_view help;
};

std::span<const InputOption> input_options();

}  // namespace maxexposure::front

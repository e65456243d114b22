// The flags that say what to read, from the table of those options.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>

#include "input_options.hpp"

namespace maxexposure::cli {

/// Adds an option that may be repeated, such as one for ranges' ids.
inline CLI::Option* add_ids(CLI::App& app, const std::string& name, std::vector<std::string>& ids,
                            const std::string& help) {
  return app
      .add_option_function<std::string>(
          name, [&ids](const std::string& more) { ids.push_back(more); }, help)
      ->type_name("A,B")
      ->trigger_on_parse();
}

inline void add_input_option(CLI::App& app, const front::InputOption& option, InputOptions& input) {
  std::string flag = option.name == "points"   ? "POINTS"
                     : option.name == "ranges" ? "RANGES"
                                               : "--" + std::string(option.name);
  std::ranges::replace(flag, '_', '-');
  const std::string help(option.help);
  CLI::Option* added = nullptr;
  if (const auto* const text = std::get_if<std::string InputOptions::*>(&option.member)) {
    added = app.add_option(flag, input.**text, help)->check([](const std::string& value) {
      return value.empty() ? "the value is empty" : "";
    });
  } else if (const auto* const is_on = std::get_if<bool InputOptions::*>(&option.member)) {
    added = app.add_flag(flag, input.**is_on, help);
  } else {
    added =
        add_ids(app, flag, input.*std::get<std::vector<std::string> InputOptions::*>(option.member), help);
  }
  added->type_name(std::string(option.value_name));
  if (!option.group.empty()) added->group(std::string(option.group));
}

/// Those that every command has.
inline void add_input(CLI::App& app, InputOptions& input) {
  for (const front::InputOption& option : front::input_options()) {
    if (!option.group.empty()) add_input_option(app, option, input);
  }
}

/// One of the others.
inline void add_input(CLI::App& app, InputOptions& input, std::string_view name) {
  add_input_option(app, *std::ranges::find(front::input_options(), name, &front::InputOption::name), input);
}

}  // namespace maxexposure::cli

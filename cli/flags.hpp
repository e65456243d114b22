// The flags of a command, from the tables of options in front/.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <CLI/CLI.hpp>

#include "command.hpp"
#include "maxexposure/input.hpp"

namespace maxexposure::cli {

/// Adds an option that may be repeated, such as one for ranges' ids.
CLI::Option* add_ids(CLI::App& app, const std::string& name, std::vector<std::string>& ids,
                     const std::string& help);
CLI::Option* add_text(CLI::App& app, const std::string& name, std::string& text, const std::string& help);

/// The input options that every command has.
void add_input(CLI::App& app, InputOptions& input);
/// One of the others.
void add_input(CLI::App& app, InputOptions& input, std::string_view name);

/// An option that reads rows sets `keep_rows` when it is given.
void add_question_option(CLI::App& app, const front::QuestionOption& option, front::Question& question,
                         InputOptions& input);

}  // namespace maxexposure::cli

// The command line's grammar and its help.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "command.hpp"
#include "maxexposure/input.hpp"
#include "maxexposure/output.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming): the library's name
class App;
}

namespace maxexposure::cli {

struct Arguments {
  front::Question question;
  InputOptions input;
  std::optional<double> time_limit;
  std::vector<std::string> protected_ids;
  std::vector<std::string> failed_ids;
  std::string to;  // Of an export.
  std::string table;
  std::string by;
  std::string by_table;
  std::vector<std::pair<std::string, Layers>> outputs;
  std::string report;
  std::string plot;
  std::string command_line;  // As a shell would take it.
  bool json = false;
  bool quiet = false;
  /// For the QGIS plugin, and not public. Progress and the summary go to standard error as plain lines, and
  /// the end of standard input stops the run.
  bool is_for_plugin = false;
  std::function<int()> generate;  // Set by the generate command, which uses none of the above.
};

/// Gives the app its commands, whose options fill in the arguments.
void describe(CLI::App& app, Arguments& arguments);

/// Returns nothing after it has printed the help or the version. Throws UsageError.
std::optional<Arguments> parse_arguments(const std::vector<std::string>& words);

}  // namespace maxexposure::cli

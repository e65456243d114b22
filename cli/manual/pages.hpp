// The command line's grammar as plain data, and what is written from it.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace maxexposure::cli {

struct Flag {
  std::string name;   // With its dashes; without for a file.
  std::string value;  // Its placeholder, or empty for a flag.
  std::string help;
  std::string choices;  // Between spaces.
  bool operator==(const Flag&) const = default;
  [[nodiscard]] bool is_path() const { return value.starts_with("FILE") || value == "FOLDER"; }
};

/// A command, or one of generate's kinds.
struct Page {
  std::string path;  // As in " generate dense", or empty for the program.
  std::string help;
  std::string footer;
  std::vector<Flag> options;
  std::vector<std::string> commands;
};

/// The program's page comes first in `pages`, and a command's before those of its kinds.
std::string man_page(std::span<const Page> pages);
std::string bash_script(std::span<const Page> pages);
std::string zsh_script(std::span<const Page> pages);
std::string fish_script(std::span<const Page> pages);
/// The commands and their options as JSON, from which the plugin for QGIS makes its dialogs.
std::string plugin_table();

}  // namespace maxexposure::cli

// Writes the man page, the shells' completions and the plugin's table into a folder, from the command line's
// own grammar.
#include <exception>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "arguments.hpp"
#include "commands/shared.hpp"
#include "pages.hpp"

namespace maxexposure::cli {
namespace {

std::string choices_of(const CLI::Option& option) {
  if (option.check_name("--algorithm")) return fmt::format("{}", fmt::join(front::algorithm_names(), " "));
  const std::string value = option.get_type_name();
  const bool is_list = value.find('|') != std::string::npos && CLI::detail::to_lower(value) == value;
  return is_list ? CLI::detail::find_and_replace(value, "|", " ") : "";
}

void collect(const CLI::App& app, const std::string& path, std::vector<Page>& pages) {
  Page page{
      .path = path, .help = app.get_description(), .footer = app.get_footer(), .options = {}, .commands = {}};
  for (const CLI::Option* const option : app.get_options()) {
    if (option->get_group().empty()) continue;  // It is hidden.
    page.options.push_back({.name = option->get_name(),
                            .value = option->get_expected_min() == 0 ? "" : option->get_type_name(),
                            .help = option->get_description(),
                            .choices = choices_of(*option)});
  }
  const auto commands = app.get_subcommands(nullptr);
  for (const CLI::App* const command : commands) page.commands.push_back(command->get_name());
  pages.push_back(std::move(page));
  for (const CLI::App* const command : commands) collect(*command, path + ' ' + command->get_name(), pages);
}

void write_all(const std::filesystem::path& folder) {
  Arguments arguments;
  CLI::App app;
  describe(app, arguments);
  std::vector<Page> pages;
  collect(app, "", pages);
  const auto write = [&](const char* name, const std::string& text) {
    std::ofstream file(folder / name);
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file << text << std::flush;
  };
  std::filesystem::create_directories(folder);
  write("maxexposure.1", man_page(pages));
  write("maxexposure", bash_script(pages));
  write("_maxexposure", zsh_script(pages));
  write("maxexposure.fish", fish_script(pages));
  write("commands.json", plugin_table());
}

}  // namespace
}  // namespace maxexposure::cli

int main(int count, char** words) {
  try {
    maxexposure::cli::write_all(count > 1 ? words[1] : ".");
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}

#include <nlohmann/json.hpp>

#include "pages.hpp"

namespace maxexposure::cli {

std::string plugin_table(std::span<const Page> pages) {
  nlohmann::json commands;
  for (const Page& page : pages.subspan(1)) {
    nlohmann::json& command = commands[page.path.substr(1)];
    command["help"] = page.help;
    for (const Option& option : page.options) {
      command["options"].push_back({{"flag", option.name},
                                    {"value", option.value},
                                    {"help", option.help},
                                    {"is_required", option.is_required}});
    }
  }
  return commands.dump(1) + '\n';
}

}  // namespace maxexposure::cli

#include <ranges>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "pages.hpp"

namespace maxexposure::cli {
namespace {

std::string quoted(const std::string& text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "\\'" : std::string(1, c);
  return word + '\'';
}

/// Sets `flags`, `commands` and `values` for the words in `place` and the word `before` the cursor. It is
/// the same in bash and zsh. No values stand for files, and "-" for anything.
std::string shell_cases(std::span<const Page> pages) {
  std::string text = "  case \"$place \" in\n";
  for (const Page& page : std::views::reverse(pages)) {
    std::string flags;
    std::string values;
    for (const Flag& option : page.options) {
      if (!option.name.starts_with('-')) continue;
      flags += ' ' + option.name;
      if (!option.value.empty() && !option.is_path())
        values += fmt::format("        {}) values='{}' ;;\n", option.name,
                              option.choices.empty() ? "-" : option.choices);
    }
    text +=
        fmt::format("    '{} '*)\n      flags='{}' commands='{}'\n      case $before in\n{}      esac ;;\n",
                    page.path, flags.substr(1), fmt::join(page.commands, " "), values);
  }
  return text + "  esac\n";
}

}  // namespace

std::string bash_script(std::span<const Page> pages) {
  return R"sh(_maxexposure() {
  local place=" ${COMP_WORDS[*]:1:COMP_CWORD-1}" word=$2 before=$3 flags commands values
)sh" + shell_cases(pages) +
         R"sh(  [[ -z $values && $word == -* ]] && values=$flags
  values=${values:-$commands}
  COMPREPLY=()
  [[ $values == - ]] || mapfile -t COMPREPLY < <(compgen -W "$values" -- "$word")
  [[ -n $values ]] || compopt -o default 2>/dev/null
}
complete -F _maxexposure maxexposure
)sh";
}

std::string zsh_script(std::span<const Page> pages) {
  return R"sh(#compdef maxexposure
  local place=" ${words[2,CURRENT-1]}" before=$words[CURRENT-1] flags commands values
)sh" + shell_cases(pages) +
         R"sh(  [[ -z $values && $PREFIX == -* ]] && values=$flags
  values=${values:-$commands}
  if [[ -z $values ]]; then _files; elif [[ $values != - ]]; then compadd -- ${=values}; fi
)sh";
}

std::string fish_script(std::span<const Page> pages) {
  std::string text = R"sh(function __maxexposure_at
  string match -qr -- $argv[1] (string join ' ' -- maxexposure (commandline -opc)[2..] '')
end
)sh";
  for (const Page& page : pages) {
    const std::string start =
        fmt::format("complete -c maxexposure -n '__maxexposure_at \"^maxexposure{} {}\"'", page.path,
                    page.commands.empty() ? "" : "\\$");
    if (!page.commands.empty()) text += fmt::format("{} -f -a '{}'\n", start, fmt::join(page.commands, " "));
    for (const Flag& option : page.options) {
      if (!option.name.starts_with('-')) continue;
      const std::string values = option.is_path() ? " -r" : " -x -a " + quoted(option.choices);
      const bool is_long = option.name.starts_with("--");
      text +=
          fmt::format("{} {} {} -d {}{}\n", start, is_long ? "-l" : "-s", option.name.substr(is_long ? 2 : 1),
                      quoted(option.help), option.value.empty() ? "" : values);
    }
  }
  return text;
}

}  // namespace maxexposure::cli

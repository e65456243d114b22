#include "flags.hpp"

#include <algorithm>
#include <variant>

#include "input_options.hpp"
#include "numbers.hpp"

namespace maxexposure::cli {
namespace {

std::string flag_of(std::string_view name) {
  if (name == "points" || name == "ranges") return name == "points" ? "POINTS" : "RANGES";
  std::string flag = (name.size() == 1 ? "-" : "--") + std::string(name);
  std::ranges::replace(flag, '_', '-');
  return flag;
}

/// Adds the kind of option that suits a member's type.
struct Adder {
  CLI::App& app;
  std::string flag;
  std::string help;

  CLI::Option* operator()(bool& is_on) const { return app.add_flag(flag, is_on, help); }
  CLI::Option* operator()(std::string& text) const { return add_text(app, flag, text, help); }
  CLI::Option* operator()(std::vector<std::string>& texts) const { return add_ids(app, flag, texts, help); }
  template <class Number>
  CLI::Option* operator()(std::optional<Number>& number) const {
    return add_number<Number>(app, flag, number, help);
  }
  CLI::Option* operator()(std::optional<front::Amount>& amount) const {
    const auto set = [&amount, name = flag](const std::string& text) {
      const bool is_percent = text.ends_with('%');
      amount = {.value = number_in<double>(text.substr(0, text.size() - (is_percent ? 1 : 0)), name),
                .is_percent = is_percent};
    };
    return app.add_option_function<std::string>(flag, set, help);
  }
};

template <class Option, class Target>
CLI::Option* add_from_table(CLI::App& app, const Option& option, Target& target) {
  const Adder add{.app = app, .flag = flag_of(option.name), .help = std::string(option.help)};
  CLI::Option* const added = std::visit([&](auto member) { return add(target.*member); }, option.member);
  added->type_name(std::string(option.value_name));
  return option.group.empty() ? added : added->group(std::string(option.group));
}

}  // namespace

CLI::Option* add_ids(CLI::App& app, const std::string& name, std::vector<std::string>& ids,
                     const std::string& help) {
  return app
      .add_option_function<std::string>(
          name, [&ids](const std::string& more) { ids.push_back(more); }, help)
      ->type_name("A,B")
      ->trigger_on_parse();
}

CLI::Option* add_text(CLI::App& app, const std::string& name, std::string& text, const std::string& help) {
  return app.add_option(name, text, help)->check([](const std::string& value) {
    return value.empty() ? "the value is empty" : "";
  });
}

void add_input(CLI::App& app, InputOptions& input) {
  for (const front::InputOption& option : front::input_options()) {
    if (!option.group.empty()) add_from_table(app, option, input);
  }
}

void add_input(CLI::App& app, InputOptions& input, std::string_view name) {
  add_from_table(app, *std::ranges::find(front::input_options(), name, &front::InputOption::name), input);
}

void add_question_option(CLI::App& app, const front::QuestionOption& option, front::Question& question,
                         InputOptions& input) {
  CLI::Option* const added = add_from_table(app, option, question)->required(option.is_required);
  if (!option.choices.empty()) added->check(CLI::IsMember(option.choices).description(""));
  if (option.reads_rows) added->each([&input](const std::string&) { input.keep_rows = true; });
}

}  // namespace maxexposure::cli

// The tables of options, by which Python sets them and learns what they take.
#include <variant>

#include "bindings.hpp"
#include "commands/list.hpp"
#include "commands/shared.hpp"
#include "job.hpp"
#include "options/input_options.hpp"

namespace maxexposure::python {
namespace {

nb::list described(std::span<const Option> options) {
  nb::list rows;
  for (const Option& option : options) {
    rows.append(nb::make_tuple(option.keyword, std::string(name_of(option.kind)), option.forms,
                               std::string(option.role ? option.role->many : "")));
  }
  return rows;
}

}  // namespace

void set_option(std::span<const Option> options, const std::string& keyword, nb::handle value) {
  std::visit([&]<class Value>(Value* held) { *held = nb::cast<Value>(value); },
             option_named(options, keyword).value);
}

void bind_options(nb::module_& module) {
  nb::class_<Amount>(module, "Amount").def(nb::init<double, bool>());
  InputOptions input;
  module.attr("input_options") = described(options_of(input));
  nb::dict of_commands;
  for (const front::Command& command : front::commands())
    of_commands[nb::cast(std::string(command.name))] = described(front::Job(command).options());
  module.attr("job_options") = of_commands;
  module.attr("LAYOUT") = kLayout;
  module.attr("BY_ROAD") = kByRoad;
  module.attr("ROW_PAIRS") = kRowPairs;
  module.attr("PAIRS") = kPairs;
  module.attr("algorithms") = front::algorithm_names();
}

}  // namespace maxexposure::python

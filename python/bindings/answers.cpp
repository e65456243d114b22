// Results, and the texts and files that answers give.
#include "answer_parts.hpp"
#include "bindings.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure::python {
namespace {

Status status_named(const std::string& name) {
  for (int number = 0; number <= static_cast<int>(Status::infeasible); ++number) {
    if (to_string(static_cast<Status>(number)) == name) return static_cast<Status>(number);
  }
  throw InputError("no status is named " + name);
}

void bind_result(nb::module_& module) {
  nb::class_<Guarantee>(module, "Guarantee")
      .def(nb::init<std::size_t, double>())
      .def_ro("max_removed", &Guarantee::max_removed)
      .def_ro("min_fraction", &Guarantee::min_fraction);
  nb::class_<Result>(module, "Result")
      .def(nb::init<>())
      .def_rw("algorithm", &Result::algorithm)
      .def_prop_rw(
          "status", [](const Result& self) { return std::string(to_string(self.status)); },
          [](Result& self, const std::string& name) { self.status = status_named(name); })
      .def_rw("k", &Result::k)
      .def_rw("removed", &Result::removed)
      .def_rw("worth", &Result::worth)
      .def_rw("exposed_weight", &Result::exposed_weight)
      .def_rw("already_exposed_weight", &Result::already_exposed_weight)
      .def_rw("newly_exposed_weight", &Result::newly_exposed_weight)
      .def_rw("total_weight", &Result::total_weight)
      .def_rw("exposed_points", &Result::exposed_points)
      .def_rw("upper_bound", &Result::upper_bound)
      .def_rw("guarantee", &Result::guarantee)
      .def_rw("target", &Result::target)
      .def_rw("budget", &Result::budget)
      .def_rw("cost", &Result::cost)
      .def_rw("lower_bound", &Result::lower_bound)
      .def_rw("protected_ranges", &Result::protected_ranges)
      .def_rw("seconds", &Result::seconds);
}

void bind_output(nb::module_& module) {
  const nb::class_<Answer> opaque(module, "Answer");
  module.def("answer_of", answer_of);
  module.def("to_summary", to_summary);
  module.def("to_json", to_json);
  module.def("write_report", write_report, WithoutGil());
  module.def("write_plot", write_plot, WithoutGil());
  module.def("shares_of", [](const Dataset& dataset, const Answer& answer) {
    nb::list rows;
    for (const Share& share : shares_of(dataset, answer))
      rows.append(nb::make_tuple(share.value, share.total_weight, share.already_exposed_weight,
                                 share.newly_exposed_weight));
    return rows;
  });
  module.def("write_shares", write_shares, WithoutGil());
  module.def("write_table", write_table, WithoutGil());
  nb::enum_<Layers>(module, "Layers")
      .value("both", Layers::both)
      .value("points", Layers::points)
      .value("ranges", Layers::ranges);
  module.def("write_layers", write_layers, WithoutGil());
}

}  // namespace

void bind_answers(nb::module_& module) {
  bind_result(module);
  bind_output(module);
}

}  // namespace maxexposure::python

// Results, and the texts and files that answers give.
#include "answer_parts.hpp"
#include "answers/description.hpp"
#include "answers/siting_changes.hpp"
#include "bindings.hpp"
#include "dataset/trips.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure::python {
namespace {

Status status_named(const std::string& name) {
  for (int number = 0; number <= static_cast<int>(Status::infeasible); ++number) {
    if (to_string(static_cast<Status>(number)) == name) return static_cast<Status>(number);
  }
  throw InputError("no status is named " + name);
}

/// The points that are cut off, those in the area, and the ends of each closed part; or None.
nb::object closure_of(const Result& result) {
  if (!result.closure) return nb::none();
  const auto& [cut_off, inside, parts] = *result.closure;
  return nb::make_tuple(array_of<Index>(cut_off), array_of<Index>(inside), array_of<double>(parts));
}

void set_closure(Result& result, const nb::tuple& arrays) {
  const auto points_in = [](const Numbers<Index>& array) {
    return std::vector(span_of(array).begin(), span_of(array).end());
  };
  Closure closure{.cut_off = points_in(nb::cast<Numbers<Index>>(arrays[0])),
                  .inside = points_in(nb::cast<Numbers<Index>>(arrays[1])),
                  .parts = {}};
  const auto parts = nb::cast<NumberPairs<double>>(arrays[2]);
  for (std::size_t i = 0; i < parts.shape(0); ++i)
    closure.parts.push_back({.from = parts(i, 0), .to = parts(i, 1)});
  result.closure = std::make_shared<const Closure>(std::move(closure));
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
      .def_rw("failed_with", &Result::failed_with)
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
      .def_rw("inside_weight", &Result::inside_weight)
      .def_rw("cut_off_weight", &Result::cut_off_weight)
      .def_rw("closed_length", &Result::closed_length)
      .def_prop_rw("closure", closure_of, set_closure)
      .def_rw("seed", &Result::seed)
      .def_rw("threads", &Result::threads)
      .def_rw("nodes", &Result::nodes)
      .def_rw("seconds", &Result::seconds);
}

nb::tuple row_of(const Share& share) {
  if (const auto& change = share.change) {
    return nb::make_tuple(share.value, share.total_weight, share.already_exposed_weight,
                          share.newly_exposed_weight, change->gained_weight, change->lost_weight,
                          change->already_exposed_before, change->newly_exposed_before);
  }
  const Depths depths = share.covered_by.value_or(Depths());
  return nb::make_tuple(share.value, share.total_weight, share.already_exposed_weight,
                        share.newly_exposed_weight, depths.one, depths.two, depths.three_or_more,
                        share.mean_travel, share.p90_travel, depths.undersupplied_weight);
}

/// Each is its name, its values, and the words that those stand for, if any.
nb::list mark_columns(std::vector<MarkColumn> columns) {
  nb::list all;
  for (MarkColumn& column : columns) {
    all.append(nb::make_tuple(column.name, array_of<double>(std::move(column.values)),
                              std::vector<std::string>(column.words.begin(), column.words.end())));
  }
  return all;
}

nb::tuple marks_of(const Dataset& dataset, const Answer& answer) {
  Marks marks = description_of(dataset, answer)->marks();
  return nb::make_tuple(mark_columns(std::move(marks.of_ranges)), mark_columns(std::move(marks.of_groups)));
}

void bind_output(nb::module_& module) {
  const nb::class_<Answer> opaque(module, "Answer");
  module.def("answer_of", answer_of);
  module.def("to_summary", to_summary);
  module.def("to_json", to_json);
  module.def("marks_of", marks_of);
  module.def("headline_of", [](const Dataset& dataset, const Answer& answer) {
    return description_of(dataset, answer)->story().headline;
  });
  module.def("meets_cover", [](const Dataset& dataset, const Answer& answer) {
    const auto& siting = std::get<Siting>(answer);
    return meets_cover(dataset.coverage, siting, siting.choices.at(0));
  });
  module.def("write_report", write_report, WithoutGil());
  module.def("write_plot", write_plot, WithoutGil());
  module.def("shares_of", [](const Dataset& dataset, const Answer& answer) {
    nb::list rows;
    for (const Share& share : shares_of(dataset, answer)) rows.append(row_of(share));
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

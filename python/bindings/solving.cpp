// Questions, their results, and the files that those give.
#include <chrono>
#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <set>
#include <stop_token>
#include <variant>

#include "answer_parts.hpp"
#include "bindings.hpp"
#include "command.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/proof.hpp"

namespace maxexposure::python {
namespace {

using front::Question;

/// Runs the solver on a thread of its own, so that the caller's is free to see signals and to show progress.
class WatchedRun {
 public:
  explicit WatchedRun(nb::handle on_progress) : on_progress_(on_progress) {}

  /// Ctrl-C ends it with its best answer. Any other exception in Python ends it, and is raised.
  Answer run(const std::function<Answer(const SolveOptions&)>& job, SolveOptions options) {
    options.stop = stop_.get_token();
    options.on_progress = [this](const Progress& progress) {
      const std::scoped_lock lock(mutex_);
      progress_ = progress;
    };
    std::future answer = std::async(std::launch::async, [&] { return job(options); });
    const auto is_done = [&] {
      const GilRelease released;
      return answer.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
    };
    // A signal in a run's last moment would be raised on return, and lose the result. For a short run that is
    // right, as it lets Ctrl-C end a loop of them.
    bool is_long = false;
    for (; !is_done(); is_long = true) attend();
    if (is_long) attend();
    if (failure_) std::rethrow_exception(failure_);
    return answer.get();
  }

  [[nodiscard]] bool was_interrupted() const { return stop_.stop_requested(); }

 private:
  void attend() {
    try {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      std::unique_lock lock(mutex_);
      const std::optional<Progress> progress = std::exchange(progress_, std::nullopt);
      lock.unlock();
      if (progress && !on_progress_.is_none() && !stop_.stop_requested())
        on_progress_(progress->lower_bound, progress->upper_bound, progress->k, progress->seconds);
    } catch (const nb::python_error& error) {
      stop_.request_stop();
      if (!error.matches(PyExc_KeyboardInterrupt)) failure_ = std::current_exception();
    }
  }

  nb::handle on_progress_;
  std::stop_source stop_;
  std::mutex mutex_;
  std::optional<Progress> progress_;
  std::exception_ptr failure_;
};

/// pyproj crashes if the state that Python has for a thread ends between two of its calls. So a question that
/// may call it keeps that state throughout.
Answer answer_off_thread(const Question& question, const Dataset& dataset, const SolveOptions& options) {
  if (!question.projector) return front::answer(question, dataset, options);
  const nb::gil_scoped_acquire state;
  const GilRelease released;
  return front::answer(question, dataset, options);
}

Status status_named(const std::string& name) {
  for (int number = 0; number <= static_cast<int>(Status::infeasible); ++number) {
    if (to_string(static_cast<Status>(number)) == name) return static_cast<Status>(number);
  }
  throw InputError("no status is named " + name);
}

void bind_question(nb::module_& module) {
  nb::class_<front::Amount>(module, "Amount").def(nb::init<double, bool>());
  nb::class_<Question> question_class(module, "Question");
  question_class.def(nb::init<>())
      .def_rw("command", &Question::command)
      .def_rw("remove_ranges", &Question::remove_ranges)
      .def_rw("sites", &Question::sites)
      .def_rw("protect_costs", &Question::protect_costs)
      .def_rw("range_odds", &Question::range_odds)
      .def("use_pyproj", [](Question& self) { self.projector = pyproj_projector(); })
      .def("set_area_frame", [](Question& self, nb::handle frame) { self.area_frame = frame_of(frame); })
      .def_rw("has_protected", &Question::has_protected)
      .def_rw("has_failed", &Question::has_failed)
      .def("check", front::check)
      .def("note_on_costs", [](const Question& self, const Dataset& dataset) {
        return std::string(front::note_on_costs(self, dataset));
      });
  std::set<std::string_view> bound;
  for (const front::Command& command : front::commands()) {
    for (const front::QuestionOption& option : command.options) {
      if (!bound.insert(option.name).second) continue;
      std::visit([&](auto member) { question_class.def_rw(std::string(option.name).c_str(), member); },
                 option.member);
    }
  }
  module.def("check_proof", [](const Dataset& dataset, const std::string& folder) {
    check_output(dataset, Output::proof, folder);
  });
  module.def(
      "write_proof",
      [](const Dataset& dataset, const Result& result, const std::string& folder,
         std::optional<double> time_limit) {
        const auto job = [&](const SolveOptions& options) {
          return write_proof(dataset, result, folder, options).result;
        };
        return std::get<Result>(WatchedRun(nb::none()).run(job, {.time_limit = time_limit}));
      },
      nb::arg("dataset"), nb::arg("result"), nb::arg("folder"), nb::arg("time_limit").none());
  module.attr("algorithms") = front::algorithm_names();
  module.def(
      "answer",
      [](const Question& question, const Dataset& dataset, std::optional<double> time_limit, unsigned threads,
         nb::handle on_progress) {
        WatchedRun watched(on_progress);
        Answer answer = watched.run(
            [&](const SolveOptions& options) { return answer_off_thread(question, dataset, options); },
            {.time_limit = time_limit, .threads = threads});
        return nb::make_tuple(parts_of(std::move(answer)), watched.was_interrupted());
      },
      nb::arg("question"), nb::arg("dataset"), nb::arg("time_limit").none(), nb::arg("threads"),
      nb::arg("on_progress").none());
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
  module.def(
      "export_problem",
      [](const Dataset& dataset, const Question& question, const std::string& path) {
        export_problem(dataset, path, {.k = question.k, .budget = question.budget});
      },
      WithoutGil());
}

}  // namespace

void bind_solving(nb::module_& module) {
  bind_question(module);
  bind_result(module);
  bind_output(module);
}

}  // namespace maxexposure::python

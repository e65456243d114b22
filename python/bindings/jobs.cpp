// A job, which Python gives a dataset that it has loaded and marked.
#include <algorithm>
#include <chrono>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>

#include "answer_parts.hpp"
#include "bindings.hpp"
#include "commands/list.hpp"
#include "job.hpp"
#include "maxexposure/errors.hpp"

namespace maxexposure::python {
namespace {

using front::Outcome;

/// Runs the solver on a thread of its own, so that the caller's is free to see signals and to show progress.
class WatchedRun {
 public:
  WatchedRun(nb::handle on_progress, nb::handle on_step) : on_progress_(on_progress), on_step_(on_step) {}

  /// For the solver's thread.
  void note_step(std::string_view step, double share) {
    const std::scoped_lock lock(mutex_);
    step_ = {std::string(step), share};
  }

  /// Ctrl-C ends it with its best answer. Any other exception in Python ends it, and is raised.
  Outcome run(const std::function<Outcome(const SolveOptions&)>& job, SolveOptions options) {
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
  using Step = std::pair<std::string, double>;

  void show(const Progress& progress) const {
    std::optional<std::string> plan_status;
    if (progress.plan_status) plan_status = to_string(*progress.plan_status);
    on_progress_(progress.lower_bound, progress.upper_bound, progress.k, progress.seconds, plan_status);
  }

  void attend() {
    try {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      std::unique_lock lock(mutex_);
      const std::optional<Progress> progress = std::exchange(progress_, std::nullopt);
      const std::optional<Step> step = std::exchange(step_, std::nullopt);
      lock.unlock();
      if (step && !on_step_.is_none()) on_step_(step->first, step->second);
      if (progress && !on_progress_.is_none() && !stop_.stop_requested()) show(*progress);
    } catch (const nb::python_error& error) {
      stop_.request_stop();
      if (!error.matches(PyExc_KeyboardInterrupt)) failure_ = std::current_exception();
    }
  }

  nb::handle on_progress_;
  nb::handle on_step_;
  std::stop_source stop_;
  std::mutex mutex_;
  std::optional<Progress> progress_;
  std::optional<Step> step_;
  std::exception_ptr failure_;
};

const front::Command& command_named(const std::string& name) {
  const auto found = std::ranges::find(front::commands(), name, &front::Command::name);
  if (found == front::commands().end()) throw UsageError("there is no command " + name);
  return *found;
}

/// With what Python lends to its run, and what is kept of that.
struct PythonJob {
  explicit PythonJob(const std::string& command) : job(command_named(command)) {}

  /// The answer's parts, or None; its notes; and whether Ctrl-C came.
  nb::tuple answer(const Dataset& dataset, unsigned threads, nb::handle on_progress, nb::handle on_step) {
    std::vector<std::string> notes;
    run.start = std::chrono::steady_clock::now();
    run.warn = [&](const std::string& note) { notes.push_back(note); };
    WatchedRun watched(on_progress, on_step);
    run.on_step = [&](std::string_view step, double share) { watched.note_step(step, share); };
    Outcome outcome = watched.run(
        [&](const SolveOptions& limits) { return answer_off_thread(dataset, limits); }, {.threads = threads});
    failure = outcome.failure;
    wider_dataset = outcome.wider_dataset;
    const nb::object parts = outcome.answer ? nb::object(parts_of(std::move(*outcome.answer))) : nb::none();
    return nb::make_tuple(parts, notes, watched.was_interrupted());
  }

  /// pyproj crashes if the state that Python has for a thread ends between two of its calls. So that state is
  /// kept throughout where pyproj may be called.
  Outcome answer_off_thread(const Dataset& dataset, const SolveOptions& limits) {
    run.limits = limits;
    if (!run.projector) return job.answer(dataset, run);
    const nb::gil_scoped_acquire state;
    const GilRelease released;
    return job.answer(dataset, run);
  }

  front::Job job;
  front::Run run;
  std::exception_ptr failure;
  std::shared_ptr<const Dataset> wider_dataset;
};

}  // namespace

void bind_jobs(nb::module_& module) {
  using J = PythonJob;
  nb::class_<J>(module, "Job")
      .def(nb::init<const std::string&>())
      .def_prop_ro("command", [](const J& self) { return std::string(self.job.command().name); })
      .def("set", [](J& self, const std::string& keyword,
                     nb::handle value) { set_option(self.job.options(), keyword, value); })
      .def("add_frame", [](J& self, const std::string& name,
                           nb::handle frame) { self.run.frames[name] = frame_of(frame); })
      .def("set_other",
           [](J& self, const Dataset& other) {
             self.run.load_other = [other](const std::string& /*path*/) { return other; };
           })
      .def("use_pyproj", [](J& self) { self.run.projector = pyproj_projector(); })
      .def("check", [](const J& self) { self.job.check(); })
      .def("answer", &J::answer, nb::arg("dataset"), nb::arg("threads"), nb::arg("on_progress").none(),
           nb::arg("on_step").none())
      .def("wider_dataset",
           [](const J& self) {
             return self.wider_dataset ? std::optional(*self.wider_dataset) : std::nullopt;
           })
      .def("raise_failure", [](const J& self) {
        if (self.failure) std::rethrow_exception(self.failure);
      });
}

}  // namespace maxexposure::python

#include "commands.hpp"

#include <algorithm>
#include <cstdint>
#include <iostream>

#include <fmt/format.h>

#include "interrupt.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/planning.hpp"
#include "maxexposure/report.hpp"
#include "progress_line.hpp"

namespace maxexposure::cli {
namespace {

using Clock = std::chrono::steady_clock;

paper::Options paper_options(const Arguments& arguments, const SolveOptions& common) {
  paper::Options options{.k = common.k,
                         .alpha = arguments.alpha,
                         .time_limit = common.time_limit,
                         .threads = common.threads,
                         .seed = common.seed,
                         .stop = common.stop,
                         .on_progress = common.on_progress};
  if (arguments.epsilon) options.epsilon = *arguments.epsilon;
  if (arguments.blocks) options.blocks = *arguments.blocks;
  if (arguments.memory_mebibytes) {
    constexpr std::size_t kMebibyte = std::size_t{1} << 20U;
    options.memory_limit = std::min(*arguments.memory_mebibytes, SIZE_MAX / kMebibyte) * kMebibyte;
  }
  return options;
}

Result run_solver(const Arguments& arguments, const Dataset& dataset, const SolveOptions& options) {
  const Coverage& coverage = dataset.coverage;
  if (arguments.budget) return solve_budget(coverage, dataset.costs, *arguments.budget, options);
  if (arguments.target) {
    const double weight =
        arguments.is_target_percent ? share_of_covered(coverage, *arguments.target) : *arguments.target;
    return solve_target(coverage, weight, options);
  }
  if (is_from_paper(arguments.algorithm))
    return paper::solve(arguments.algorithm, dataset, paper_options(arguments, options));
  return arguments.algorithm == "exact" ? solve(coverage, options) : local_search(coverage, options);
}

Result run_evaluate(const Arguments& arguments, const Dataset& dataset) {
  const std::vector<Index> removed = find_ranges(dataset, arguments.remove);
  for (const Index range : removed) {
    if (std::ranges::binary_search(dataset.protected_ranges, range))
      throw UsageError(fmt::format("{:?} is both protected and removed", dataset.range_ids[range]));
  }
  return evaluate(dataset.coverage, removed);
}

class Job {
 public:
  Job(const Arguments& arguments, Clock::time_point start)
      : arguments_(arguments), start_(start), dataset_(load(arguments.input)) {
    if (arguments.budget && dataset_.costs.empty())
      dataset_.notes.emplace_back("each removal costs 1, as there is no --cost");
    if (!arguments.budget && !dataset_.costs.empty() && (arguments.k || arguments.target))
      dataset_.notes.emplace_back(
          "the vertex weights are not used without --budget; each removal counts as 1");
    warn(dataset_.notes);
    for (const auto& [path, layers] : arguments.outputs) check_layers_path(dataset_, path);
    if (arguments.command == Command::curve && !arguments.to.empty())
      check_layers_path(dataset_, arguments.to);
    if (!arguments.report.empty()) check_report_path(dataset_, arguments.report);
    if (!arguments.plot.empty())
      check_plot_path(dataset_, arguments.plot, arguments.command == Command::curve);
    stop_ = defer_interrupt();
  }

  int run() {
    if (arguments_.command == Command::export_problem) {
      export_problem(dataset_, arguments_.k, arguments_.to, arguments_.budget);
      say("wrote " + arguments_.to);
    } else {
      const AnyResult answer = find_answer();
      const auto text_of = [&](const auto& each) {
        return arguments_.json ? to_json(dataset_, each) : to_summary(dataset_, each);
      };
      std::cout << std::visit(text_of, answer) << std::flush;
      write_files(answer);
    }
    return stop_.stop_requested() ? kInterruptedExit : 0;
  }

 private:
  [[nodiscard]] AnyResult find_answer() const {
    if (arguments_.command == Command::evaluate) return run_evaluate(arguments_, dataset_);
    ProgressLine line(!arguments_.quiet);
    SolveOptions options{.k = arguments_.k.value_or(0),
                         .protected_ranges = dataset_.protected_ranges,
                         .gap = arguments_.gap,
                         .threads = arguments_.input.threads,
                         .seed = arguments_.seed,
                         .stop = stop_,
                         .on_progress = [&](const Progress& progress) { line.show(progress); }};
    if (arguments_.time_limit)
      options.time_limit = std::max(
          0.0, *arguments_.time_limit - std::chrono::duration<double>(Clock::now() - start_).count());
    if (arguments_.command == Command::curve) return curve(dataset_.coverage, options);
    if (arguments_.command == Command::fortify) return fortify(dataset_.coverage, arguments_.q, options);
    return run_solver(arguments_, dataset_, options);
  }

  void write_files(const AnyResult& answer) const {
    const auto write = [&](const std::string& path, const auto& writer) {
      if (path.empty()) return;
      writer();
      say("wrote " + path);
    };
    write(arguments_.to, [&] { write_curve(dataset_, std::get<Curve>(answer), arguments_.to); });
    const auto* const fortification = std::get_if<Fortification>(&answer);
    for (const auto& output : arguments_.outputs) {
      const Result& result =
          fortification != nullptr ? fortification->steps.back() : std::get<Result>(answer);
      write(output.first, [&] { warn(write_layers(dataset_, result, output.first, output.second)); });
    }
    write(arguments_.report,
          [&] { write_report(dataset_, answer, arguments_.report, arguments_.command_line); });
    write(arguments_.plot, [&] { write_plot(dataset_, answer, arguments_.plot); });
  }

  void say(const std::string& message) const {
    if (!arguments_.quiet) std::cerr << "maxexposure: " << message << '\n';
  }

  void warn(const std::vector<std::string>& notes) const {
    for (const std::string& note : notes) say("warning: " + note);
  }

  const Arguments& arguments_;
  Clock::time_point start_;
  Dataset dataset_;
  std::stop_token stop_;
};

}  // namespace

int run(const Arguments& arguments, Clock::time_point start) {
  return arguments.generate ? arguments.generate() : Job(arguments, start).run();
}

}  // namespace maxexposure::cli

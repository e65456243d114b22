#include "commands.hpp"

#include <algorithm>
#include <exception>
#include <iostream>
#include <utility>

#include <fmt/format.h>

#include "interrupt.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/output.hpp"
#include "maxexposure/proof.hpp"
#include "platform/console.hpp"
#include "progress_line.hpp"

namespace maxexposure::cli {
namespace {

using Clock = std::chrono::steady_clock;

class Job {
 public:
  Job(const Arguments& arguments, Clock::time_point start)
      : arguments_(arguments), question_(arguments.question), start_(start), dataset_(load(arguments.input)) {
    const std::vector<Index> protected_ranges = find_ranges(dataset_, arguments.protected_ids);
    mark_ranges(dataset_, protected_ranges, find_ranges(dataset_, arguments.failed_ids));
    if (const std::string_view note = note_on_costs(question_, dataset_); !note.empty())
      dataset_.notes.emplace_back(note);
    if (!arguments.by.empty()) split_by(dataset_, arguments.by);
    if (!question_.areas.empty()) dataset_.files.push_back(question_.areas);
    warn(dataset_.notes);
    const bool is_curve = command_of(question_).writes == front::Writes::table;
    for (const auto& [path, layers] : arguments.outputs) {
      const Output alone = layers == Layers::points ? Output::point_layer : Output::range_layer;
      check_output(dataset_, layers == Layers::both ? Output::layers : alone, path);
    }
    if (!arguments.table.empty()) check_output(dataset_, Output::curve, arguments.table);
    if (!arguments.by_table.empty()) check_output(dataset_, Output::curve, arguments.by_table);
    if (!question_.proof.empty()) check_output(dataset_, Output::proof, question_.proof);
    if (!arguments.report.empty()) check_output(dataset_, Output::report, arguments.report);
    if (!arguments.plot.empty())
      check_output(dataset_, is_curve ? Output::chart : Output::map, arguments.plot);
    stop_ = defer_interrupt();
  }

  int run() {
    if (command_of(question_).writes == front::Writes::nothing) {
      export_problem(dataset_, arguments_.to, {.k = question_.k, .budget = question_.budget});
      say("wrote " + arguments_.to);
    } else {
      Answer answer = find_answer();
      const std::exception_ptr failure = question_.proof.empty() ? nullptr : prove(std::get<Result>(answer));
      if (const auto* const cases = std::get_if<Cases>(&answer)) warn(cases->notes);
      if (arguments_.is_for_plugin) std::cerr << to_summary(dataset_, answer);
      despite_closed_pipe([&] {
        std::cout << (arguments_.json ? to_json : to_summary)(dataset_, answer) << std::flush;
        if (failure) std::rethrow_exception(failure);
        write_files(answer);
      });
    }
    return stop_.stop_requested() ? kInterruptedExit : 0;
  }

 private:
  [[nodiscard]] std::optional<double> time_left() const {
    if (!arguments_.time_limit) return std::nullopt;
    return std::max(0.0,
                    *arguments_.time_limit - std::chrono::duration<double>(Clock::now() - start_).count());
  }

  [[nodiscard]] Answer find_answer() const {
    using Style = ProgressLine::Style;
    ProgressLine line(arguments_.is_for_plugin            ? Style::figures
                      : !arguments_.quiet && can_redraw() ? Style::redrawn
                                                          : Style::none);
    return front::answer(question_, dataset_,
                         {.time_limit = time_left(),
                          .threads = arguments_.input.threads,
                          .stop = stop_,
                          .on_progress = [&](const Progress& progress) { line.show(progress); }});
  }

  /// Returns what stopped the proof from being written, so that the answer is shown first.
  std::exception_ptr prove(Result& result) const {
    try {
      const Proof proof =
          write_proof(dataset_, result, question_.proof, {.time_limit = time_left(), .stop = stop_});
      result = proof.result;
      say(fmt::format("wrote {0}/model.opb and {0}/proof.pbp; veripb should find the bounds {1} and {2}{3}",
                      question_.proof, proof.lower, proof.upper,
                      proof.scale == 1 ? "" : fmt::format(", as the weights are times {}", proof.scale)));
      return nullptr;
    } catch (const Error&) {
      return std::current_exception();
    }
  }

  void write_files(const Answer& answer) const {
    const auto write = [&](const std::string& path, const auto& writer) {
      if (path.empty()) return;
      writer();
      say("wrote " + path);
    };
    write(arguments_.table, [&] { write_table(dataset_, answer, arguments_.table); });
    write(arguments_.by_table, [&] { write_shares(dataset_, answer, arguments_.by_table); });
    for (const auto& output : arguments_.outputs)
      write(output.first, [&] { warn(write_layers(dataset_, answer, output.first, output.second)); });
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
  const front::Question& question_;
  Clock::time_point start_;
  Dataset dataset_;
  std::stop_token stop_;
};

}  // namespace

int run(const Arguments& arguments, Clock::time_point start) {
  if (arguments.is_for_plugin) interrupt_at_end_of_input();
  if (arguments.time_limit) give_up_reading_at(start, *arguments.time_limit);
  return arguments.generate ? arguments.generate() : Job(arguments, start).run();
}

}  // namespace maxexposure::cli

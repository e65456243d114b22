#include "commands.hpp"

#include <iostream>
#include <string>
#include <utility>

#include "interrupt.hpp"
#include "platform/console.hpp"
#include "progress_line.hpp"

namespace maxexposure::cli {
namespace {

ProgressLine::Style progress_style(const Arguments& arguments) {
  if (arguments.is_for_plugin) return ProgressLine::Style::figures;
  if (arguments.quiet) return ProgressLine::Style::none;
  return can_redraw() ? ProgressLine::Style::redrawn : ProgressLine::Style::news;
}

int run_job(const front::Job& job, const Arguments& arguments, std::chrono::steady_clock::time_point start) {
  const auto say = [&](const std::string& message) {
    if (!arguments.quiet) std::cerr << "maxexposure: " << message << '\n';
  };
  front::Run run{.start = start, .warn = [&](const std::string& note) { say("warning: " + note); }};
  if (const std::optional<double> limit = job.time_limit()) give_up_reading_at(start, *limit);
  Dataset dataset = [&] {
    ProgressLine line(progress_style(arguments));
    InputOptions input = arguments.input;
    input.on_step = [&](std::string_view step, double share) { line.show(step, share, start); };
    return job.load(std::move(input));
  }();
  job.mark(dataset);
  run.warn_of(dataset.notes);

  run.limits = {.threads = arguments.input.threads, .stop = defer_interrupt()};
  const front::Outcome outcome = [&] {
    ProgressLine line(progress_style(arguments));
    run.limits.on_progress = [&](const Progress& progress) { line.show(progress); };
    run.on_step = [&](std::string_view step, double share) { line.show(step, share, start); };
    run.on_reading = stop_at_once;
    run.load_other = [&](const std::string& path) { return front::load_other(arguments.input, path); };
    return job.answer(dataset, run);
  }();
  if (!outcome.answer && outcome.written.empty() && run.limits.stop.stop_requested())
    std::cerr << kEarlyInterrupt;
  const Dataset& answered = outcome.dataset_of_answer(dataset);
  if (outcome.answer && arguments.is_for_plugin) std::cerr << to_summary(answered, *outcome.answer);
  despite_closed_pipe([&] {
    if (outcome.answer)
      std::cout << (arguments.json ? to_json : to_summary)(answered, *outcome.answer) << std::flush;
    job.write(dataset, outcome, arguments.command_line, say);
  });
  return run.limits.stop.stop_requested() ? kInterruptedExit : 0;
}

}  // namespace

int run(const Arguments& arguments, std::chrono::steady_clock::time_point start) {
  if (arguments.is_for_plugin) interrupt_at_end_of_input();
  return arguments.job == nullptr ? arguments.run_other() : run_job(*arguments.job, arguments, start);
}

}  // namespace maxexposure::cli

// Runs a command, and turns what goes wrong into one line and an exit code.
#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <iostream>
#include <new>

#include "arguments.hpp"
#include "interrupt.hpp"
#include "maxexposure/errors.hpp"
#include "maxexposure/input.hpp"
#include "maxexposure/output.hpp"
#include "maxexposure/paper.hpp"
#include "maxexposure/solve.hpp"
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

Result run_solver(const Arguments& arguments, const Dataset& dataset, Clock::time_point start,
                  const std::stop_token& stop) {
  ProgressLine line(!arguments.quiet);
  SolveOptions options{.k = arguments.k.value_or(0),
                       .gap = arguments.gap,
                       .threads = arguments.input.threads,
                       .seed = arguments.seed,
                       .stop = stop,
                       .on_progress = [&](const Progress& progress) { line.show(progress); }};
  if (arguments.time_limit) {
    options.time_limit =
        std::max(0.0, *arguments.time_limit - std::chrono::duration<double>(Clock::now() - start).count());
  }
  if (is_from_paper(arguments.algorithm)) {
    return paper::solve(arguments.algorithm, dataset, paper_options(arguments, options));
  }
  return arguments.algorithm == "exact" ? solve(dataset.coverage, options)
                                        : local_search(dataset.coverage, options);
}

void warn(const Arguments& arguments, const std::vector<std::string>& notes) {
  if (arguments.quiet) return;
  for (const std::string& note : notes) std::cerr << "maxexposure: warning: " << note << '\n';
}

int run(const Arguments& arguments, Clock::time_point start) {
  if (arguments.generate) return arguments.generate();
  const Dataset dataset = load(arguments.input);
  warn(arguments, dataset.notes);
  for (const auto& [path, layers] : arguments.outputs) check_layers_path(dataset, path);
  const std::stop_token stop = defer_interrupt();
  if (arguments.command == Command::export_problem) {
    export_problem(dataset, arguments.k, arguments.to);
    if (!arguments.quiet) std::cerr << "maxexposure: wrote " << arguments.to << '\n';
  } else {
    const Result result = arguments.command == Command::solve
                              ? run_solver(arguments, dataset, start, stop)
                              : evaluate(dataset.coverage, find_ranges(dataset, arguments.remove));
    std::cout << (arguments.json ? to_json(dataset, result) : to_summary(dataset, result)) << std::flush;
    for (const auto& [path, layers] : arguments.outputs) {
      warn(arguments, write_layers(dataset, result, path, layers));
      if (!arguments.quiet) std::cerr << "maxexposure: wrote " << path << '\n';
    }
  }
  return stop.stop_requested() ? kInterruptedExit : 0;
}

int fail(const char* message, int code) {
  std::cerr << "maxexposure: error: " << message << '\n';
  return code;
}

}  // namespace
}  // namespace maxexposure::cli

int main(int count, char** words) {
  namespace cli = maxexposure::cli;
  const auto start = cli::Clock::now();
  try {
    cli::watch_for_interrupt();
    std::signal(SIGXFSZ, SIG_IGN);  // A file that grows past the user's limit is then a failed write.
    const auto arguments = cli::parse_arguments(count, words);
    const int code = arguments ? cli::run(*arguments, start) : 0;
    return std::cout.flush() ? code : cli::fail("cannot write to standard output", 1);
  } catch (const maxexposure::UsageError& error) {
    return cli::fail(error.what(), 2);
  } catch (const maxexposure::InputError& error) {
    return cli::fail(error.what(), 3);
  } catch (const maxexposure::LimitError& error) {
    return cli::fail(error.what(), 4);
  } catch (const std::bad_alloc&) {
    return cli::fail("out of memory", 1);
  } catch (const std::exception& error) {
    return cli::fail(error.what(), 1);
  }
}

// What the command line and the Python package both ask of the library, so that they answer and refuse alike.
// It uses the public headers alone, and is not installed.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "maxexposure/output.hpp"
#include "maxexposure/paper.hpp"

namespace maxexposure::front {

enum class Command : std::uint8_t { solve, evaluate, curve, fortify, export_problem };

/// Each member is the command line's option of that name.
struct Question {
  Command command = Command::solve;
  std::optional<std::size_t> k;
  std::size_t q = 0;
  std::optional<double> target;
  bool is_target_percent = false;
  std::optional<double> budget;
  std::string algorithm = "exact";
  double gap = 0;
  std::uint64_t seed = 0;
  std::optional<std::size_t> alpha;
  std::optional<double> epsilon;
  std::optional<paper::Blocks> blocks;
  std::optional<std::size_t> memory_limit;  // In MiB.
  std::vector<Index> remove;
};

std::vector<std::string> algorithm_names();

/// Throws UsageError for an option that would be ignored.
void check(const Question& question, bool has_protected, bool has_failed);

/// Where the question and the dataset disagree on costs; else empty.
std::string_view note_on_costs(const Question& question, const Dataset& dataset);

/// For any command but export. Of `options`, the question and the dataset replace what they have.
Answer answer(const Question& question, const Dataset& dataset, SolveOptions options);

}  // namespace maxexposure::front

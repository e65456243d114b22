// Each command once: its options, their help, and what answers it. The command line, its manual and the
// Python module are made from these. A new command is a file in commands/, and a line in `commands`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "maxexposure/output.hpp"
#include "question.hpp"

namespace maxexposure::front {

struct QuestionOption {
  std::string_view name;  // Python's keyword. The flag has hyphens for its underscores.
  /// A count, a number, an amount, a text, or texts from an option that may be repeated.
  std::variant<std::optional<std::size_t> Question::*, std::optional<double> Question::*,
               std::optional<Amount> Question::*, std::string Question::*,
               std::vector<std::string> Question::*>
      member;
  std::string_view value_name;
  std::string_view help;
  bool is_required = false;
  bool reads_rows = false;  // Whether the dataset must keep its rows for it.
  std::string_view group = {};
  std::vector<std::string> choices = {};
};

/// What --output writes. A command that gives no answer has none.
enum class Writes : std::uint8_t { layers, table, nothing };

struct Command {
  std::string_view name;
  std::string_view help;
  std::string_view examples;
  std::vector<QuestionOption> options;
  bool takes_costs = false;
  Writes writes = Writes::layers;
  /// Throws UsageError for options that do not go together. May be null.
  void (*check)(const Question&) = nullptr;
  /// The options have the question's k, gap and seed, and the dataset's protected ranges.
  Answer (*ask)(const Question&, const Dataset&, const SolveOptions&) = nullptr;
};

std::span<const Command> commands();
const Command& command_of(const Question& question);

/// Throws UsageError for an option that would be ignored.
void check(const Question& question);
/// Of `options`, the question and the dataset replace what they have.
Answer answer(const Question& question, const Dataset& dataset, SolveOptions options);

/// Where the question and the dataset disagree on costs; else empty.
std::string_view note_on_costs(const Question& question, const Dataset& dataset);
std::vector<std::string> algorithm_names();

// What several commands share.
/// The ranges that cannot fail, and those that have.
std::vector<Index> spared_in(const Dataset& dataset);
QuestionOption gap_option();
QuestionOption seed_option();
QuestionOption budget_option();

Command solve_command();
Command evaluate_command();
Command curve_command();
Command fortify_command();
Command rank_command();
Command hazard_command();
Command risk_command();
Command export_command();

}  // namespace maxexposure::front

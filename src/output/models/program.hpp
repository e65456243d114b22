// The problem as a mixed-integer program, apart from the format of any file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "maxexposure/dataset.hpp"
#include "maxexposure/output.hpp"

namespace maxexposure::models {

/// Each is its variables' letter.
enum class Kind : char { chosen = 'x', gone = 'g', exposed = 'y' };

/// From 0 to 1.
struct Variable {
  Kind kind;
  bool is_binary;
  /// A range's or an asset's, from 1; or a group's, from 0.
  Index number;
  /// The cost of a choice, or the weight of a group.
  double value = 0;

  [[nodiscard]] std::string name() const { return static_cast<char>(kind) + std::to_string(number); }
};

struct Term {
  std::size_t variable;
  std::int64_t factor;
};

/// It maximises `already` plus the weights of the exposed groups. The costs of the choices add up to `budget`
/// at most, and the terms of each row to 0 at most. A row's first term is the variable that it holds down.
struct Program {
  double already = 0;
  double budget = 0;
  /// The choices come first.
  std::vector<Variable> variables;
  std::size_t choice_count = 0;
  std::vector<Term> terms;
  std::vector<std::size_t> row_starts = {0};

  [[nodiscard]] std::span<const Variable> choices() const { return std::span(variables).first(choice_count); }
  [[nodiscard]] std::size_t row_count() const { return row_starts.size() - 1; }
  [[nodiscard]] std::span<const Term> row(std::size_t number) const {
    return std::span(terms).subspan(row_starts[number], row_starts[number + 1] - row_starts[number]);
  }
};

/// For the k or the budget of the options. Throws InputError for fragile roads.
Program program_of(const Dataset& dataset, const ExportOptions& options);

}  // namespace maxexposure::models

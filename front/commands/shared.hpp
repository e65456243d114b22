// What several commands share.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "question.hpp"

namespace maxexposure::front {

/// The options of a command that runs the exact solver.
struct Search {
  std::optional<std::size_t> k;
  std::optional<double> gap;
  std::optional<std::size_t> seed;

  Option k_option(std::string help, bool is_required);
  Option gap_option();
  Option seed_option();

  [[nodiscard]] bool has_gap() const { return gap > 0; }
  [[nodiscard]] SolveOptions options_for(const Dataset& dataset, const Run& run) const;
};

Option budget_option(std::optional<double>& budget);
/// Warns of a budget for ranges that have no costs.
void check_costs(const std::optional<double>& budget, const Dataset& dataset, const Run& run);

Option cases_option(std::optional<std::size_t>& cases, std::string help);
void check_cases(const std::optional<std::size_t>& cases);

/// The weight that it stands for among these points.
double weight_of(const Amount& amount, const Coverage& coverage);

/// The ranges that cannot fail, and those that have.
std::vector<Index> spared_in(const Dataset& dataset);

/// Those that `solve` takes.
std::vector<std::string> algorithm_names();

}  // namespace maxexposure::front

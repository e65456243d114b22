// The answer to a question about a coverage.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "maxexposure/coverage.hpp"

namespace maxexposure {

struct Closure;

enum class Status : std::uint8_t {
  optimal,       ///< Proved: exactly for whole weights, within a relative 1e-9 for others.
  time_limit,    ///< Not proved when time ran out.
  gap_limit,     ///< Within the gap that was asked for.
  memory_limit,  ///< Not proved when the memory limit was reached.
  interrupted,   ///< Not proved when a stop was requested.
  approximate,   ///< The algorithm finished without a proof.
  evaluated,     ///< The recount of a given set.
  infeasible,    ///< No set reaches the target.
};

/// The enumerator's name.
std::string_view to_string(Status status);

/// What an algorithm promises of its set, whatever the set turns out to be.
struct Guarantee {
  std::size_t max_removed = 0;  ///< May be more than k.
  double min_fraction = 0;      ///< Of the most that k ranges expose, and of the most that they newly expose.
};

struct Result {
  std::string algorithm;
  Status status = Status::evaluated;
  std::size_t k = 0;
  /// Ascending. A solver lists no range whose removal adds nothing.
  std::vector<Index> removed;
  /// For each of `removed`, the weight that putting it back alone would cover again.
  std::vector<double> worth;
  /// The weight of all points that the remaining ranges do not cover, recounted from the coverage.
  double exposed_weight = 0;
  double already_exposed_weight = 0;
  double newly_exposed_weight = 0;
  double total_weight = 0;
  std::size_t exposed_points = 0;
  /// No k ranges expose more, whatever the status. `evaluate` has no budget, and so no bound.
  /// A set of more than k ranges may expose more than this.
  std::optional<double> upper_bound;
  /// From the algorithms of paper.hpp, unless they were cut short.
  std::optional<Guarantee> guarantee;

  // From the functions of planning.hpp, which say what they mean.
  std::optional<double> target;
  std::optional<double> budget;
  std::optional<double> cost;
  std::optional<double> lower_bound;
  std::vector<Index> protected_ranges;

  double seconds = 0;
  /// Warnings on the question, beside those of the dataset. Every kind of answer has these, and its JSON and
  /// its report tell them.
  std::vector<std::string> notes = {};

  /// In a case of an area: the weight of the points in it, where they have places.
  std::optional<double> inside_weight = std::nullopt;
  // From the functions of travel.hpp that close roads, or compare two tables.
  std::optional<double> cut_off_weight = std::nullopt;  ///< What is newly exposed outside any area.
  std::optional<double> closed_length = std::nullopt;   ///< Of the roads, in metres.
  std::shared_ptr<const Closure> closure = nullptr;     ///< Only the library looks inside.

  /// The ranges and the assets that fell because they depend on those of `removed`, ascending.
  std::vector<Index> failed_with = {};

  // From each function that takes a seed and threads.
  std::optional<std::uint64_t> seed = std::nullopt;
  std::optional<unsigned> threads = std::nullopt;  ///< The most that the run was allowed, and never 0.
  /// The subproblems that the whole run's searches looked at: 0 if it needed no search. Unless the run was
  /// cut short, it is the same with any number of threads.
  std::optional<std::uint64_t> nodes = std::nullopt;
};

/// Counts what the removal of these ranges exposes. Throws InputError for an index out of range.
Result evaluate(const Coverage& coverage, std::span<const Index> removed);

}  // namespace maxexposure

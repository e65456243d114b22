// The command line's grammar and its help.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "maxexposure/input.hpp"
#include "maxexposure/output.hpp"
#include "maxexposure/paper.hpp"

namespace maxexposure::cli {

enum class Command : std::uint8_t { solve, evaluate, curve, fortify, export_problem };

struct Arguments {
  Command command = Command::solve;
  InputOptions input;
  std::optional<std::size_t> k;
  std::size_t q = 0;
  std::optional<double> target;
  bool is_target_percent = false;
  std::optional<double> budget;
  std::string algorithm = "exact";
  std::optional<double> time_limit;
  double gap = 0;
  std::uint64_t seed = 0;
  std::optional<std::size_t> alpha;
  std::optional<double> epsilon;
  std::optional<paper::Blocks> blocks;
  std::optional<std::size_t> memory_mebibytes;
  std::vector<std::string> remove;
  std::string to;  // An export, or a curve's table.
  std::vector<std::pair<std::string, Layers>> outputs;
  std::string report;
  std::string plot;
  std::string command_line;  // As a shell would take it.
  bool json = false;
  bool quiet = false;
  std::function<int()> generate;  // Set by the generate command, which uses none of the above.
};

inline bool is_from_paper(const std::string& algorithm) {
  return algorithm != "exact" && algorithm != "local-search";
}

/// Returns nothing after it has printed the help or the version. Throws UsageError.
std::optional<Arguments> parse_arguments(int count, const char* const* words);

}  // namespace maxexposure::cli

// What the command line and the Python package both ask of the library. Like all of this folder, it uses the
// public headers alone, and is not installed.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "maxexposure/data_frame.hpp"

namespace maxexposure::front {

/// A weight, or so many per cent of the covered weight.
struct Amount {
  double value = 0;
  bool is_percent = false;
};

/// Each member is the option of that name, and is empty where it was not given.
struct Question {
  std::string command;

  std::optional<std::size_t> k;
  std::optional<std::size_t> q;
  std::optional<Amount> target;
  std::optional<double> budget;
  std::optional<double> gap;
  std::optional<std::size_t> seed;

  std::string algorithm = "exact";
  std::optional<std::size_t> alpha;
  std::optional<double> epsilon;
  std::string blocks;
  std::optional<std::size_t> memory_limit;  // In MiB.

  std::string proof;
  std::vector<std::string> remove;

  std::vector<std::string> build;
  std::string protect_cost;
  std::optional<double> protect_budget;

  std::optional<std::size_t> cases;
  std::string spread;
  std::string site_xy;
  std::string site_crs;
  std::string areas;
  std::string area_id;
  std::string area_layer;
  std::vector<std::string> area_where;
  std::string area_group_by;
  std::string area_crs;

  std::optional<double> odds;
  std::string odds_column;
  std::optional<std::size_t> samples;

  // What some of those stand for, from a front that has it at hand.
  std::vector<Index> remove_ranges;
  std::vector<Index> sites;
  std::vector<double> protect_costs;
  std::vector<double> range_odds;
  std::shared_ptr<const DataFrame> area_frame;
  std::shared_ptr<const Projector> projector;

  bool has_protected = false;
  bool has_failed = false;
};

}  // namespace maxexposure::front

// What every solver promises about its result, checked against brute force.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "maxexposure/coverage.hpp"
#include "maxexposure/result.hpp"
#include "support/brute_force.hpp"
#include "support/instances.hpp"

namespace maxexposure::test {

/// An instance with its coverage and its known optima.
class Solved {
 public:
  explicit Solved(const Instance& instance) : Solved(instance, optima(instance)) {}
  Solved(Instance instance, std::vector<Weight> best)
      : instance_(std::move(instance)),
        coverage_(coverage_of(instance_)),
        best_(std::move(best)),
        whole_(std::ranges::all_of(instance_.points, [](const Instance::Point& point) {
          return point.weight == std::trunc(point.weight);
        })) {}

  [[nodiscard]] const Coverage& coverage() const { return coverage_; }
  [[nodiscard]] Weight optimum(std::size_t k) const { return best_[std::min(k, best_.size() - 1)]; }

  /// Whether a <= b, but for the last few bits of a sum of fractions.
  [[nodiscard]] bool at_most(Weight a, Weight b) const { return a <= b * (1 + (whole_ ? 0 : 1e-15L)); }

  /// What holds with any status, and that `optimal` is true if it is claimed.
  [[nodiscard]] testing::AssertionResult is_sound(const Result& result, std::size_t k) const {
    const std::string_view broken = broken_promise(result, k);
    return broken.empty() ? testing::AssertionSuccess() : failure(broken, result, k);
  }

  [[nodiscard]] testing::AssertionResult is_proved(const Result& result, std::size_t k) const {
    return result.status == Status::optimal ? is_sound(result, k) : failure("not proved", result, k);
  }

 private:
  [[nodiscard]] std::string_view broken_promise(const Result& result, std::size_t k) const {
    const auto same = [&](Weight a, Weight b) { return at_most(a, b) && at_most(b, a); };
    const std::vector<Index>& removed = result.removed;
    if (result.k != k) return "another k is reported";
    if (removed.size() > k) return "more than k ranges are removed";
    if (std::ranges::adjacent_find(removed, std::greater_equal()) != removed.end()) return "not ascending";
    if (!removed.empty() && removed.back() >= instance_.range_count) return "an unknown range is removed";

    const Exposure recount = exposure(instance_, set_of(removed));
    if (recount.useful != set_of(removed)) return "a removed range adds nothing";
    if (!same(result.exposed_weight, recount.weight)) return "the exposed weight is not the recount";
    if (!same(result.newly_exposed_weight, recount.new_weight)) return "wrong newly exposed weight";
    if (!same(result.already_exposed_weight, best_.front())) return "wrong already exposed weight";
    if (!same(result.total_weight, best_.back())) return "wrong total weight";
    if (result.exposed_points != recount.points) return "wrong number of exposed points";

    if (!result.upper_bound) return "there is no bound";
    const double bound = *result.upper_bound;
    if (!at_most(optimum(k), bound)) return "the bound is under the optimum";
    if (bound < result.exposed_weight) return "the bound is under the exposed weight";
    if (!at_most(bound, result.total_weight)) return "the bound is over the total weight";
    if (result.status != Status::optimal) return {};

    const Weight reach = recount.weight * (1 + (whole_ ? 0 : 1e-9L));
    if (optimum(k) > reach) return "a false optimal";
    return bound > reach ? "optimal with a loose bound" : "";
  }

  [[nodiscard]] testing::AssertionResult failure(std::string_view what, const Result& result,
                                                 std::size_t k) const {
    return testing::AssertionFailure()
           << fmt::format("{}: k {}, status {}, exposed {}, optimum {}, bound {}, removed {}", what, k,
                          to_string(result.status), result.exposed_weight, static_cast<double>(optimum(k)),
                          result.upper_bound.value_or(-1), testing::PrintToString(result.removed));
  }

  Instance instance_;
  Coverage coverage_;
  std::vector<Weight> best_;
  bool whole_;
};

}  // namespace maxexposure::test

// One call of an algorithm: its limits, the best set that it has seen, and the result that they make.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory_resource>
#include <mutex>
#include <optional>
#include <span>
#include <thread>
#include <vector>

#include "maxexposure/paper.hpp"
#include "model/exposure.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure::paper {

/// What an algorithm ends with.
struct Answer {
  std::vector<Index> removed;  ///< In any order, and perhaps repeated.
  Guarantee guarantee;
  /// No k ranges newly expose more, but for the rounding in a sum of groups' weights.
  std::optional<double> bound = std::nullopt;
};

/// Unwinds a run that has reached a limit.
struct CutShort : std::exception {};

/// Any thread may use it. As a memory resource, it counts what the states take against the limit.
class Run : public std::pmr::memory_resource {
 public:
  /// `layout` is null for an input without places.
  Run(const PlainNetwork& network, const Layout* layout, const Options& options);

  /// Calls `algorithm`, and recounts its set or, if it is cut short, the best one offered.
  Result result_of(const std::function<Answer(Run&)>& algorithm);

  [[nodiscard]] const PlainNetwork& network() const { return network_; }
  [[nodiscard]] const Coverage& coverage() const { return network_.coverage(); }
  [[nodiscard]] const Layout* layout() const { return layout_; }
  [[nodiscard]] const Options& options() const { return options_; }
  /// The k that was asked for, or the number of ranges if that is less.
  [[nodiscard]] std::size_t budget() const;
  /// For a call of the general solver on one thread, within this run's limits.
  [[nodiscard]] SolveOptions solver_options(std::size_t k);

  /// Throws CutShort once the run must end. Call it every millisecond or so.
  void check();
  /// Ends the run on all threads.
  [[noreturn]] void cut_short(Status why);
  /// Notes a set that newly exposes at least `weight`, in case the run is cut short.
  void offer(double weight, std::span<const Index> removed);
  /// Of a call of the general solver.
  void add_nodes(std::uint64_t nodes) { nodes_ += nodes; }

 private:
  void report();
  [[nodiscard]] double proved_bound(double newly_exposed) const;

  void* do_allocate(std::size_t bytes, std::size_t alignment) override;
  void do_deallocate(void* memory, std::size_t bytes, std::size_t alignment) override;
  [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
    return this == &other;
  }

  PlainNetwork network_;
  const Layout* layout_;
  const Options& options_;
  Stopwatch stopwatch_;
  std::thread::id caller_ = std::this_thread::get_id();
  double next_report_;
  double upper_bound_;

  std::atomic<Status> status_ = Status::approximate;  // Anything else says why the run was cut short.
  std::atomic<std::size_t> bytes_ = 0;
  std::atomic<std::uint64_t> nodes_ = 0;
  std::mutex best_mutex_;
  double best_weight_ = 0;
  std::vector<Index> best_removed_;
};

/// a times b, or the largest size if that is more.
std::size_t saturated_product(std::size_t a, std::size_t b);

}  // namespace maxexposure::paper

#include "paper/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <new>

#include "model/precision.hpp"
#include "model/recount.hpp"
#include "solve/quick_bound.hpp"
#include "solve/run.hpp"

namespace maxexposure::paper {
namespace {

constexpr double kReportSeconds = 0.1;
// Keeps every count of states, moves and choices within an Index.
constexpr std::size_t kMostBytes = (std::size_t{1} << 35U) - 1;

}  // namespace

Run::Run(const PlainNetwork& network, const Layout* layout, const Options& options)
    : network_(network),
      layout_(layout),
      options_(options),
      next_report_(kReportSeconds),
      upper_bound_(network.coverage().total_weight()) {
  solver::validate(SolveOptions{.time_limit = options.time_limit});
}

Result Run::result_of(const std::function<Answer(Run&)>& algorithm) {
  upper_bound_ = solver::quick_bound(network_, solver_options(options_.k));
  std::optional<Answer> answer;
  try {
    answer = algorithm(*this);
  } catch (const CutShort&) {
    answer.reset();
  } catch (const std::bad_alloc&) {
    status_ = Status::memory_limit;
  }

  Result result = evaluate_needed(network_, answer ? answer->removed : best_removed_);
  result.k = options_.k;
  result.status = status_;
  double bound = upper_bound_;
  if (answer) {
    result.guarantee = answer->guarantee;
    if (answer->bound) bound = std::min(bound, proved_bound(*answer->bound));
  }
  if (result.removed.size() <= options_.k) {
    bound = std::max(bound, result.exposed_weight);
    const double reach = result.exposed_weight * (1 + tolerance_of(coverage()));
    if (answer && bound <= reach) result.status = Status::optimal;
  }
  result.upper_bound = bound;
  solver::record_search(result, {.threads = options_.threads, .seed = options_.seed}, nodes_);
  result.seconds = stopwatch_.seconds();
  return result;
}

// Whole sums are exact. Any other sum loses at most a rounding for each group in it, and each group's own
// weight is good to 2^-42.
double Run::proved_bound(double newly_exposed) const {
  if (coverage().has_whole_weights()) return coverage().already_exposed_weight() + std::floor(newly_exposed);
  const double error = kRoundingMargin +
                       static_cast<double>(coverage().group_count()) * std::numeric_limits<double>::epsilon();
  return (coverage().already_exposed_weight() + newly_exposed) * (1 + error);
}

std::size_t Run::budget() const { return std::min(options_.k, coverage().range_count()); }

SolveOptions Run::solver_options(std::size_t k) {
  SolveOptions options{.k = k, .threads = 1, .seed = options_.seed, .stop = options_.stop};
  if (options_.time_limit) options.time_limit = std::max(0.0, *options_.time_limit - stopwatch_.seconds());
  options.on_progress = [this](const Progress&) { report(); };
  return options;
}

void Run::check() {
  if (status_ != Status::approximate) throw CutShort();
  report();
  if (options_.stop.stop_requested()) cut_short(Status::interrupted);
  if (options_.time_limit && stopwatch_.seconds() >= *options_.time_limit) cut_short(Status::time_limit);
}

void Run::cut_short(Status why) {
  Status running = Status::approximate;
  status_.compare_exchange_strong(running, why);
  throw CutShort();
}

void Run::offer(double weight, std::span<const Index> removed) {
  const std::scoped_lock lock(best_mutex_);
  if (weight <= best_weight_) return;
  best_removed_.assign(removed.begin(), removed.end());
  best_weight_ = weight;
}

void Run::report() {
  if (!options_.on_progress || std::this_thread::get_id() != caller_) return;
  Progress progress{.upper_bound = upper_bound_, .seconds = stopwatch_.seconds()};
  if (progress.seconds < next_report_) return;
  next_report_ = progress.seconds + kReportSeconds;
  {
    const std::scoped_lock lock(best_mutex_);
    progress.lower_bound = coverage().already_exposed_weight() + best_weight_;
  }
  options_.on_progress(progress);
}

void* Run::do_allocate(std::size_t bytes, std::size_t alignment) {
  const std::size_t in_use = bytes_ += bytes;
  if (in_use > std::min(options_.memory_limit_bytes, kMostBytes)) cut_short(Status::memory_limit);
  return std::pmr::new_delete_resource()->allocate(bytes, alignment);
}

void Run::do_deallocate(void* memory, std::size_t bytes, std::size_t alignment) {
  bytes_ -= bytes;
  std::pmr::new_delete_resource()->deallocate(memory, bytes, alignment);
}

std::size_t saturated_product(std::size_t a, std::size_t b) {
  constexpr std::size_t kLargest = std::numeric_limits<std::size_t>::max();
  return a != 0 && b > kLargest / a ? kLargest : a * b;
}

}  // namespace maxexposure::paper

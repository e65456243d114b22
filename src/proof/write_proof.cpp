// Writes the model, and runs the search again with a log. Where that cannot finish, it writes the root's
// bound.
#include <algorithm>
#include <filesystem>
#include <limits>
#include <memory>
#include <utility>

#include "maxexposure/errors.hpp"
#include "maxexposure/proof.hpp"
#include "model/precision.hpp"
#include "model/recount.hpp"
#include "platform/path.hpp"
#include "proof/logged_bound.hpp"
#include "solve/core/search.hpp"
#include "solve/run.hpp"
#include "support/sum.hpp"

namespace maxexposure::proof {
namespace {

class ProofWriter {
 public:
  ProofWriter(const Dataset& dataset, const Result& result, const std::string& folder,
              const SolveOptions& options)
      : dataset_(dataset),
        folder_(as_path(folder)),
        clock_(options, [] {}),
        model_(dataset, result.k, result.budget),
        proof_{.result = result, .scale = model_.scale()} {}

  Proof run() {
    Result& result = proof_.result;
    flags_of(dataset_.coverage, result.removed);
    if (!model_.fits(result.removed) ||
        is_any_flagged(result.removed, flags_of(dataset_.coverage, dataset_.protected_ranges)))
      throw UsageError("the result's set is not one that its k or budget, and the dataset, allow");
    TextFile model_file((folder_ / "model.opb").string(), dataset_.files);
    model_.write(model_file);
    model_file.finish();
    try {
      while (result.status == Status::optimal && !try_search()) {
      }
    } catch (const solver::Stopped& stopped) {
      result.status = stopped.status;
    }
    if (result.status != Status::optimal) bound_at_root();
    file_->finish();
    model_file.publish();
    file_->publish();
    result.seconds += stopwatch_.seconds();
    return proof_;
  }

 private:
  Log start_log() {
    file_.reset();  // So that its room on the disk is free.
    file_ = std::make_unique<TextFile>((folder_ / "proof.pbp").string(), dataset_.files);
    Log log(model_, proof_.result.removed, *file_);
    proof_.lower = proof_.upper = -log.value();
    return log;
  }

  /// Returns false if it has found a better set.
  bool try_search() {
    constexpr Units kNoBound = std::numeric_limits<Units>::max();
    Log log = start_log();
    const Subproblem root = log.root();
    const solver::MakeBound make_bound = [&](solver::Incumbent& incumbent, solver::WorkCounter& counter) {
      return std::make_unique<LoggedBound>(model_, log, incumbent, counter);
    };
    solver::Search search(root, make_bound, solver::Incumbent({}, 0, kNoBound), clock_, {}, SIZE_MAX);
    search.start({.bound = kNoBound, .problem = root});
    try {
      while (search.depth() > 0) search.step();
    } catch (const BetterSet& better) {
      take_set(better.set);
      return false;
    }
    log.conclude_optimal();
    return true;
  }

  void take_set(std::span<const Index> set) {
    Result& result = proof_.result;
    Result found = evaluate_needed(dataset_.coverage, set);
    result.removed = std::move(found.removed);
    result.worth = std::move(found.worth);
    result.exposed_weight = found.exposed_weight;
    result.newly_exposed_weight = found.newly_exposed_weight;
    result.exposed_points = found.exposed_points;
    result.upper_bound = std::max(result.upper_bound.value_or(0), found.exposed_weight);
    if (!result.budget) return;
    Sum cost;
    for (const Index range : result.removed) cost.add(dataset_.costs.empty() ? 1 : dataset_.costs[range]);
    result.k = result.removed.size();
    result.cost = cost.value();
  }

  void bound_at_root() {
    constexpr int kMostSweeps = 50;
    constexpr double kMostSeconds = 0.1;
    const Stopwatch stopwatch;
    const SolveOptions unlimited;
    solver::Clock clock(unlimited, [] {});
    solver::WorkCounter counter(clock);
    Relaxation relaxation(model_, counter);
    Subproblem whole = whole_problem(model_);
    for (int sweep = 0; sweep < kMostSweeps && stopwatch.seconds() < kMostSeconds; ++sweep)
      relaxation.sweep(whole);
    const std::int64_t most = start_log().conclude_bounded(whole, relaxation.price(whole));
    proof_.lower = -most;

    Result& result = proof_.result;
    const double safety = dataset_.coverage.has_whole_weights() ? 1 : 1 + kRoundingMargin;
    const double newly = (static_cast<double>(most) / model_.scale() + model_.rounding()) * safety;
    result.upper_bound =
        std::max(result.exposed_weight, std::min(result.already_exposed_weight + newly, result.total_weight));
    if (result.status == Status::gap_limit) result.status = Status::approximate;
  }

  const Dataset& dataset_;
  std::filesystem::path folder_;
  Stopwatch stopwatch_;
  solver::Clock clock_;
  Model model_;
  Proof proof_;
  std::unique_ptr<TextFile> file_;
};

}  // namespace
}  // namespace maxexposure::proof

namespace maxexposure {

Proof write_proof(const Dataset& dataset, const Result& result, const std::string& folder,
                  const SolveOptions& options) {
  solver::validate(options);
  proof::require_provable(dataset.coverage);
  make_folder(folder);
  return proof::ProofWriter(dataset, result, folder, options).run();
}

}  // namespace maxexposure

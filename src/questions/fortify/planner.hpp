// Runs the methods for plans, and shares the work among them.
//
// Greedy plans come first, with quick and then with exact attacks, so that a run which is cut short has a
// plan. The hitting search then has a short turn alone, which proves small plans. After that all methods run
// in rounds, on all threads: mostly on the step that was asked for, and in turn on the smaller ones. The
// regions, the sweeps and the mixture are only for plain games.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "questions/fortify/hitting.hpp"
#include "questions/fortify/method.hpp"

namespace maxexposure::solver {

class Planner {
 public:
  /// The plans have their steps, unless there is a target. They are valid whenever Stopped is thrown.
  Planner(const PlanSetting& from, Plans& plans);

  /// Returns false if no plan meets the target.
  bool run();

 private:
  using Team = std::vector<std::unique_ptr<PlanMethod>>;

  Outcome attack(const Plan& plan, bool is_quick = false);
  /// Returns false at an attack that passes the target and has no remedy.
  bool plan_greedily(bool is_quick);
  /// For a target. Throws LimitError past the most steps.
  void extend_to(std::size_t step);
  void find_separate_attacks();
  void prove_small_steps();
  /// A plan can become the best by its bound alone.
  void prove_best(std::size_t step);

  /// The step that the answer waits for, if any. With a target, it drops the steps that are not needed.
  std::optional<std::size_t> main_step();
  /// The open step, other than this one, that has had the least work for its size.
  [[nodiscard]] std::optional<std::size_t> side_step(std::size_t main) const;
  [[nodiscard]] Team team_around(std::unique_ptr<Hitting> hitting) const;
  void work_on(std::size_t step, Team& team);
  void play_round(std::size_t step, Team& team);
  void share_rounds();

  const PlanSetting& from_;
  const Game& game_;
  const Tuning& tuning_;
  Plans& plans_;
  WorkCounter counter_;
  Adversary adversary_;
  std::unique_ptr<Hitting> hitting_;
  std::vector<Work> work_of_step_;
  std::vector<Work> last_better_;  // For each step, its work when its plan last got better.
};

}  // namespace maxexposure::solver

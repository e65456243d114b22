// The work at one node of the branch and bound on loads: level, fix and compact while that pays, then split.
#pragma once

#include "solve/fixing.hpp"
#include "solve/incumbent.hpp"
#include "solve/loads.hpp"
#include "solve/reduction.hpp"
#include "solve/sentinel.hpp"
#include "solve/subproblem.hpp"
#include "solve/tuning.hpp"

namespace maxexposure {

class Tightener {
 public:
  /// At the root, each bound also goes to the incumbent.
  Tightener(Incumbent& incumbent, Watch& watch, const Tuning& tuning, bool is_root = false)
      : incumbent_(incumbent),
        watch_(watch),
        uses_fixing_(tuning.rules.fixing),
        is_root_(is_root),
        sentinel_(tuning.watched),
        leveller_(watch),
        fixer_(watch),
        reducer_(watch) {}

  /// Whether a set worth finding may be left. If so, `problem` is levelled and has more ranges than budget.
  bool tighten(Subproblem& problem, Units& bound);

  /// For the problem that was last tightened: keeps one range in it, and removes that range in `child`.
  /// Returns the range as the coverage numbers it.
  Index split(Subproblem& problem, Subproblem& child);

 private:
  LoadBound level(Subproblem& problem, Units& bound);

  Incumbent& incumbent_;
  Watch& watch_;
  bool uses_fixing_;
  bool is_root_;
  Sentinel sentinel_;
  Leveller leveller_;
  Fixer fixer_;
  Reducer reducer_;
  Verdict verdict_;
  Subproblem spare_;
};

}  // namespace maxexposure

// What is exposed if ranges and assets fail by chance.
#pragma once

#include <cstddef>
#include <span>

#include "maxexposure/scenarios.hpp"
#include "questions/risk/chances.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

inline constexpr std::size_t kUsualSamples = 10'000;

struct RiskTuning {
  Work spare_work = kWorkForChances;
  Work look_interval = Clock::kUsualInterval;
  /// Hears of the share of the draws that is made. It must not throw.
  OnStep on_step = nullptr;
};

/// As `risk`.
Risk risk_with(const Coverage& coverage, std::span<const double> odds, std::size_t samples,
               const SolveOptions& options, const RiskTuning& tuning);

}  // namespace maxexposure::solver

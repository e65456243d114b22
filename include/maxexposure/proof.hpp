// Proofs that VeriPB checks, so that an answer need not rest on this library. docs/proofs.md says what they
// cover.
#pragma once

#include <cstdint>
#include <string>

#include "maxexposure/dataset.hpp"
#include "maxexposure/result.hpp"
#include "maxexposure/solve.hpp"

namespace maxexposure {

struct Proof {
  /// With the bound that the proof shows, and `optimal` only if that meets its set.
  Result result;
  /// The bounds that the checker prints. They are on minus the newly exposed weight, times `scale`.
  std::int64_t lower = 0;
  std::int64_t upper = 0;
  double scale = 1;
};

/// Writes model.opb and proof.pbp into the folder, which is made if need be: both, or neither. `result` is
/// from `solve` or `solve_budget` on this dataset, with its protected ranges. Of the options, only the time
/// limit and the stop token count. If they end it, or if `result` is not optimal, the proof is of a looser
/// bound. Throws OutputError, InputError for needs or causes, and UsageError for costs with more than nine
/// decimals.
Proof write_proof(const Dataset& dataset, const Result& result, const std::string& folder,
                  const SolveOptions& options = {});

}  // namespace maxexposure

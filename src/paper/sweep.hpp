// The dynamic program of section 4, of which Lemmas 6, 7, 8 and 11 are cases.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "paper/curve.hpp"
#include "paper/events.hpp"
#include "paper/run.hpp"
#include "paper/sites.hpp"

namespace maxexposure::paper {

/// Listing the ranges of every step takes k^2 time, which an algorithm that needs only the last can save.
enum class Steps : std::uint8_t { all, last };

struct Swept {
  Curve curve;                  ///< The optimum on these sites, for each budget up to the run's.
  std::size_t most_states = 0;  ///< After any one event. The lemmas bound this.
};

/// Sweeps over the sites in the given order. Any order and any beginnings give the optimum; the right ones
/// keep the states few. Offers the run its best set, also when it is cut short.
Swept sweep(Run& run, std::span<const Site> sites, const Beginning& beginning, Steps steps = Steps::all);

/// The answer of an algorithm that is a single sweep.
Answer exact_answer(const Run& run, const Curve& curve);

}  // namespace maxexposure::paper

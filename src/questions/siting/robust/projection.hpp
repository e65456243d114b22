// The nearest points of the sets in which the relaxation moves.
#pragma once

#include <span>
#include <vector>

#include "questions/siting/robust/node.hpp"

namespace maxexposure::solver::robust {

/// Moves the values to the nearest that are zero or more and add up to 1, by the method of Michelot (1986).
void project_on_simplex(std::span<double> values);

/// Moves the undecided ranges' amounts to about the nearest from 0 to 1 that keep within the limits. A range
/// with more inertia moves less. `prices` has the multiplier of each limit, and the next call starts from it.
void project_on_limits(const Undecided& undecided, std::span<const double> inertias,
                       std::vector<double>& prices, std::vector<double>& amounts);

}  // namespace maxexposure::solver::robust

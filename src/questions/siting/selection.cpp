#include "questions/siting/selection.hpp"

namespace maxexposure::solver {

Selected select(const Selection& selection, const SelectionAim& aim, const SelectionRun& run) {
  if (run.options.k == 0 && !selection.network.coverage().has_needs())
    return select_covering(selection, aim, run);
  return select_robustly(selection, aim, run);
}

}  // namespace maxexposure::solver

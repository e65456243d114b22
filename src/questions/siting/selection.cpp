#include "questions/siting/selection.hpp"

namespace maxexposure::solver {

Selected select(const Selection& selection, const SelectionAim& aim, const SelectionRun& run) {
  return select_robustly(selection, aim, run);
}

}  // namespace maxexposure::solver

// Tells where to add, close or move.
#include "answers/description.hpp"

namespace maxexposure {

std::unique_ptr<Description> describe(const Dataset& dataset, const Siting& siting) {
  return describe(dataset, siting.choices.front().result);
}

}  // namespace maxexposure

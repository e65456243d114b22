// Why an algorithm does not apply to an input.
#pragma once

#include <span>
#include <string>

#include "maxexposure/geometry.hpp"

namespace maxexposure::paper {

struct Shapes {
  const Layout* layout = nullptr;         ///< Null for an input without places.
  std::span<const std::string> ids = {};  ///< Without them, ranges go by their index.
};

// Each gives the reason why the shapes are not as it says, or an empty text if they are.
std::string unless_intervals(const Shapes& shapes);
std::string unless_translates(const Shapes& shapes);
std::string unless_one_cell(const Shapes& shapes);
std::string unless_similar(const Shapes& shapes);
std::string unless_fat(const Shapes& shapes);

}  // namespace maxexposure::paper

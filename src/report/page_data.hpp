#pragma once

#include <string>

#include "answers/description.hpp"

namespace maxexposure {

/// What the page's scripts read, as JSON that is safe within a script element. web/model.js describes it.
std::string page_data(const Dataset& dataset, const Description& description, const Story& story,
                      std::span<const Share> shares);

}  // namespace maxexposure

// What a report says, and the sets that it lets the reader choose among.
#pragma once

#include <span>
#include <string>

#include "maxexposure/output.hpp"

namespace maxexposure {

struct Story {
  std::span<const Result> scenes;  // The last is the answer.
  char step = 0;                   // What counts the scenes from 0: 'k', 'q' or nothing.
  std::string headline = {};
  std::string verdict = {};
  bool is_proved = false;
};

/// It refers to the answer.
Story story_of(const Dataset& dataset, const Answer& answer);

}  // namespace maxexposure

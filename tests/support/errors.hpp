#pragma once

#include <string>

namespace maxexposure::test {

/// The message of the `Thrown` that `action` throws. Other exceptions pass through, and fail the test.
template <class Thrown, class Action>
std::string message_of(const Action& action) {
  try {
    action();
  } catch (const Thrown& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

}  // namespace maxexposure::test

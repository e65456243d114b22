// What the library throws. Reaching a time limit or a stop request is a result, not an error.
#pragma once

#include <stdexcept>

namespace maxexposure {

/// The base of every error below. `what()` is one line, fit to show to a user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Options that are malformed, or that do not go together.
class UsageError : public Error {
 public:
  using Error::Error;
};

/// Data that cannot be used. The message names the place and the cause.
class InputError : public Error {
 public:
  using Error::Error;
};

/// Data past a documented limit.
class LimitError : public Error {
 public:
  using Error::Error;
};

/// A file that could not be written. An earlier file of that name is left as it was.
class OutputError : public Error {
 public:
  using Error::Error;
};

}  // namespace maxexposure

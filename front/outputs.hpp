// The files that an answer is written to.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "question.hpp"

namespace maxexposure::front {

/// Takes a line for a person.
using Say = std::function<void(const std::string&)>;

class Outputs {
 public:
  explicit Outputs(Writes writes);

  /// One for each kind of file. They point into the outputs.
  std::vector<Option> options();

  /// Throws what writing would, as far as that can be known before a long solve.
  void check(const Dataset& dataset) const;
  /// `command_line` is shown in a report, as the way to repeat the run.
  void write(const Dataset& dataset, const Answer& answer, const std::string& command_line,
             const Say& say) const;

 private:
  struct File {
    Option option;  // Without its value, which is `path`.
    Output output;
    std::string path = {};
  };

  std::vector<File> files_;
};

}  // namespace maxexposure::front

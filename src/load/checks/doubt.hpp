// A doubt: a fact about a file's numbers, which often means that the file says something else than it was
// taken to say. Where it is cheap, a doubt brings that other reading, so that trial.hpp can try it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "maxexposure/coverage.hpp"
#include "support/stopwatch.hpp"

namespace maxexposure {

using Rows = std::vector<std::size_t>;

/// Another way to read the files, as a change to the coverage. It has stand-ins, lost points or a coverage.
struct Reading {
  static constexpr Index kLeftOut = std::numeric_limits<Index>::max();
  struct LostPoint {
    Index point;
    double weight;
  };

  std::string name;  // Such as "with these 9 rows as 3 facilities".
  /// For each range, the first of those that it is one with, or kLeftOut. The same serves for areas.
  std::vector<Index> stand_ins = {};
  /// Where it leaves out only some rows of a group, which the stand-ins cannot say: a flag for each row.
  std::vector<char> is_row_left_out = {};
  std::vector<LostPoint> lost_points = {};
  std::optional<Coverage> coverage = {};
};

/// What the other reading must do to the answer before the doubt is told. The more often a fact is seen in
/// sound files, the higher its bar.
enum class Bar : std::uint8_t {
  any_change,
  worse,      ///< A twentieth more is exposed.
  far_worse,  ///< A quarter more is, or twice as much newly; or, where nothing is, it takes fewer losses.
};

struct Doubt {
  std::string finding;  // It starts with the file's name.
  std::string advice;
  std::optional<Reading> other = {};  // Without one, the doubt is always told.
  Bar bar = Bar::any_change;
  /// Whether its reading keeps one class alone, and the fact is that two such each cover nearly everyone.
  bool needs_rival = false;
  /// The column whose values split the rows, if that is the fact.
  std::string column = {};
  /// Where the rows may be ranges that are not built yet: the flag and the test that would say so.
  std::string as_candidates = {};
};

/// The coverage by the shapes, before those of a group were made one range.
struct Ungrouped {
  Coverage coverage;
  std::vector<Index> rows;    // Of each shape,
  std::vector<Index> ranges;  // and its range.
};

struct Doubts {
  std::vector<Doubt> raised;
  std::optional<Ungrouped> ungrouped = {};
  double seconds = 0;  // Of the checks.
};

/// Adds the time that it lives to that of the checks.
class CheckTimer {
 public:
  explicit CheckTimer(Doubts& doubts) : doubts_(doubts) {}
  CheckTimer(const CheckTimer&) = delete;
  CheckTimer& operator=(const CheckTimer&) = delete;
  ~CheckTimer() { doubts_.seconds += stopwatch_.seconds(); }

 private:
  Doubts& doubts_;
  Stopwatch stopwatch_;
};

}  // namespace maxexposure

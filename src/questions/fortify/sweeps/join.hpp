// Makes the message that leaves a node of the decomposition, from the two that enter by its other edges.
//
// Any two profiles whose patterns agree give a new one. In each of its cells the attacker shares his removals
// between the two as he likes, which is a max-plus convolution, and he takes the best subset of the ranges
// that leave the separator here.
//
// The message that came the other way, in an earlier sweep, has the profile's possible **partners**. If the
// attacker reaches the cutoff with each partner that the budget allows, then no plan that the profile stands
// in for is worth finding, and it is pruned. Its rows are made one by one, since a few of them mostly show
// that.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <utility>
#include <vector>

#include "questions/fortify/sweeps/front.hpp"
#include "questions/fortify/sweeps/message.hpp"
#include "solve/core/work.hpp"

namespace maxexposure::solver {

struct JoinLimits {
  Cost budget;
  double cutoff;
  Merging merging;
  Cost cost_step;
  std::size_t bytes;  // Of the result.
};

class MessageJoin {
 public:
  /// `empty` has the separator and the columns of the result. The separator of `opposite` may lack some of
  /// those ranges, since it is from a narrower sweep. `unpaid` has the places of those among them whose
  /// removals it would have to count. The messages must outlive the join.
  MessageJoin(const Message& first, const Message& second, Message empty, const Message& opposite,
              Pattern unpaid, WorkCounter& counter);

  [[nodiscard]] bool is_done() const { return pairs_.empty(); }
  /// Makes the profiles of one more pattern. Returns false if they take too much memory.
  bool advance(const JoinLimits& limits);
  Message finish() { return std::move(result_); }

 private:
  static constexpr std::size_t kNoRow = std::numeric_limits<std::size_t>::max();

  /// Where a row starts in a profile of each of the two messages.
  struct Offsets {
    std::size_t wide;
    std::size_t narrow;
  };
  struct Partner {
    const Profile* profile;
    double loss;  // With the rows so far.
  };

  void list_pairs();
  void lay_out_rows(Pattern pattern);
  void list_offsets(Pattern chosen, Pattern places, std::vector<Offsets>& offsets) const;
  /// Makes the losses of `made_`, and leaves the partners that it stays under the cutoff with.
  void combine(const Profile& wide, const Profile& narrow, double cutoff);
  void make_row(const Profile& wide, const Profile& narrow, std::size_t row);
  void offer(ProfileFront& front, Merging merging);

  const Message& wide_;  // The one with more columns.
  const Message& narrow_;
  const Message& opposite_;
  Message result_;
  Pattern unpaid_;
  WorkCounter& counter_;
  std::size_t bytes_ = 0;

  // Places among the ranges of both separators.
  Pattern wide_places_ = 0;
  Pattern narrow_places_ = 0;
  Pattern result_places_ = 0;
  Pattern opposite_places_;  // Within the result's separator.
  /// For each pattern of the result that is still to do: the choices among all those ranges that give it.
  std::map<Pattern, std::vector<Pattern>> pairs_;

  // Of one pattern.
  std::vector<std::size_t> partner_rows_;  // Where each row's match starts in a partner.
  std::vector<std::size_t> row_order_;     // Those that prune move towards the front.
  std::vector<Offsets> rows_;
  std::vector<Offsets> subsets_;  // Of the ranges that leave the separator.

  // Of one profile.
  Profile made_;
  std::vector<Partner> partners_;
  std::vector<double> padded_;
  std::vector<double> reversed_;
  std::vector<std::uint32_t> peaks_;
};

}  // namespace maxexposure::solver

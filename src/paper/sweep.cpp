// The recurrence of DP-Flattened (section 4.3), run forwards over the states that can be reached.
//
// At a site that is not forbidden: leave it, or expose it and pay for its Type-0 ranges that are not yet
// deleted. At the beginning of a Type-1 range that is not yet deleted: pay for it, or keep it and forbid its
// sites. So a site is exposed only with all its ranges deleted, each range is paid for once, and every set of
// ranges is some path of choices. None of this needs geometry.
//
// The paper names a state by the closest exposed points q and the farthest kept ranges Q. Here it is named by
// the sets R_d and P_f that they stand for, so there are no more states than Lemmas 6 and 7 allow. A state
// lists the weight reached for each number of deletions, where that beats all smaller numbers. An event costs
// O(k) for each state.
#include "paper/sweep.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <utility>

#include "paper/trails.hpp"
#include "support/random.hpp"

namespace maxexposure::paper {
namespace {

using Word = std::uint64_t;
constexpr std::size_t kWordBits = 64;
constexpr Index kNone = std::numeric_limits<Index>::max();
constexpr std::size_t kStatesPerCheck = 256;

/// The states between two events.
struct Layer {
  explicit Layer(Run& run) : names(&run), starts(1, 0, &run), paths(&run) {}

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::span<const Path> paths_of(std::size_t state) const {
    return std::span(paths).subspan(starts[state], starts[state + 1] - starts[state]);
  }

  std::pmr::vector<Word> names;
  std::pmr::vector<Index> starts;
  std::pmr::vector<Path> paths;  // Ascending in cost and in weight within each state.
};

/// A choice at one event, on the list of those that lead to the same state.
struct Move {
  Index from = 0;
  Index cost = 0;
  bool exposes = false;
  Index next = kNone;
};

class Sweeper {
 public:
  Sweeper(Run& run, const Schedule& schedule)
      : run_(run),
        schedule_(schedule),
        budget_(std::min(run.budget(), schedule.range_count)),
        words_(schedule.bit_count / kWordBits + 1),
        now_(run),
        next_(run),
        moves_(&run),
        first_moves_(&run),
        slots_(&run),
        trails_(run),
        name_(words_),
        candidates_(budget_ + 1) {
    now_.names.resize(words_);
    now_.paths.emplace_back();
    now_.starts.push_back(1);
  }

  Swept run(Steps steps) {
    std::size_t most_states = 1;
    try {
      for (Index event = 0; event < schedule_.events.size(); ++event) {
        list_moves(schedule_.events[event]);
        make_moves(event);
        std::swap(now_, next_);
        most_states = std::max(most_states, now_.size());
        trails_.collect(now_.paths);
        if (event % kEventsPerOffer == 0 && now_.size() > kStatesPerCheck) offer_best();
      }
    } catch (const CutShort&) {
      offer_best();
      throw;
    }
    offer_best();
    // Every bit is cleared by now, which leaves one state.
    Swept swept{.curve = {}, .most_states = most_states};
    for (const Path& path : std::span(now_.paths).last(steps == Steps::all ? now_.paths.size() : 1)) {
      run_.check();
      swept.curve.push_back({.budget = path.cost, .weight = path.weight, .removed = removed_on(path)});
    }
    return swept;
  }

 private:
  static constexpr Index kEventsPerOffer = 8;

  struct Candidate {
    double weight = -1;
    Index trail = 0;
    bool has_paid = false;
  };

  void fill_mask(std::vector<Word>& mask, std::span<const Index> bits) const {
    mask.assign(words_, 0);
    for (const Index bit : bits) mask[bit / kWordBits] |= Word{1} << (bit % kWordBits);
  }

  void list_moves(const Event& event) {
    fill_mask(sets_, event.sets);
    fill_mask(clears_, event.clears);
    next_.names.clear();
    moves_.clear();
    first_moves_.clear();
    slots_.assign(std::bit_ceil(3 * now_.size()), kNone);

    for (Index state = 0; state < now_.size(); ++state) {
      if (state % kStatesPerCheck == 0) run_.check();
      const auto name = std::span(now_.names).subspan(state * words_, words_);
      const auto own = event.own_bit;
      const bool is_settled = own && (name[*own / kWordBits] >> (*own % kWordBits) & 1U) != 0;
      Index unset = 0;
      for (std::size_t i = 0; i < words_; ++i) unset += std::popcount(sets_[i] & ~name[i]);

      if (is_settled || unset == 0) {
        // There is nothing to choose: a free site is exposed, and a range that would forbid nothing is kept.
        add_move({.from = state, .exposes = event.is_site && !is_settled}, name, false);
      } else if (event.is_site) {
        add_move({.from = state}, name, false);
        add_move({.from = state, .cost = unset, .exposes = true}, name, true);
      } else {
        add_move({.from = state}, name, true);
        add_move({.from = state, .cost = 1}, name, false);
      }
    }
  }

  void add_move(Move move, std::span<const Word> name, bool sets_bits) {
    if (now_.paths_of(move.from).front().cost + std::size_t{move.cost} > budget_) return;
    Word hash = 0;
    for (std::size_t i = 0; i < words_; ++i) {
      name_[i] = (sets_bits ? name[i] | sets_[i] : name[i]) & ~clears_[i];
      hash = mix(hash ^ name_[i]);
    }
    const auto is_named = [&](Index state) {
      return std::ranges::equal(name_, std::span(next_.names).subspan(state * words_, words_));
    };
    std::size_t slot = hash & (slots_.size() - 1);
    while (slots_[slot] != kNone && !is_named(slots_[slot])) slot = (slot + 1) & (slots_.size() - 1);
    if (slots_[slot] == kNone) {
      slots_[slot] = static_cast<Index>(first_moves_.size());
      first_moves_.push_back(kNone);
      next_.names.insert(next_.names.end(), name_.begin(), name_.end());
    }
    move.next = std::exchange(first_moves_[slots_[slot]], static_cast<Index>(moves_.size()));
    moves_.push_back(move);
  }

  void make_moves(Index event) {
    const Event& met = schedule_.events[event];
    const double weight = met.is_site ? run_.coverage().weight_of(met.subject) : 0;
    next_.starts.resize(1);
    next_.paths.clear();
    for (std::size_t state = 0; state < first_moves_.size(); ++state) {
      if (state % kStatesPerCheck == 0) run_.check();
      const auto [least, most] = gather(first_moves_[state], weight);
      double best = -1;
      for (Index cost = least; cost <= most; ++cost) {
        const Candidate found = std::exchange(candidates_[cost], {});
        if (found.weight <= best) continue;
        best = found.weight;
        const Index trail = found.has_paid ? trails_.extend(found.trail, event) : found.trail;
        next_.paths.push_back({.weight = found.weight, .cost = cost, .trail = trail});
      }
      next_.starts.push_back(static_cast<Index>(next_.paths.size()));
    }
  }

  /// Puts the best path for each cost among `candidates_`, and returns the least and the greatest cost.
  std::pair<Index, Index> gather(Index first_move, double site_weight) {
    Index least = kNone;
    Index most = 0;
    for (Index at = first_move; at != kNone; at = moves_[at].next) {
      const Move& move = moves_[at];
      const double gain = move.exposes ? site_weight : 0;
      for (const Path& path : now_.paths_of(move.from)) {
        const Index cost = path.cost + move.cost;
        if (cost > budget_) break;
        least = std::min(least, cost);
        most = std::max(most, cost);
        if (path.weight + gain <= candidates_[cost].weight) continue;
        candidates_[cost] = {.weight = path.weight + gain, .trail = path.trail, .has_paid = move.cost > 0};
      }
    }
    return {least, most};
  }

  [[nodiscard]] std::vector<Index> removed_on(const Path& path) const {
    std::vector<Index> removed;
    for (const Index number : trails_.events_on(path.trail)) {
      const Event& event = schedule_.events[number];
      const auto ranges =
          event.is_site ? run_.coverage().ranges_of(event.subject) : std::span(&event.subject, 1);
      removed.insert(removed.end(), ranges.begin(), ranges.end());
    }
    std::ranges::sort(removed);
    removed.erase(std::ranges::unique(removed).begin(), removed.end());
    return removed;
  }

  void offer_best() {
    const Path& best = *std::ranges::max_element(now_.paths, {}, &Path::weight);
    run_.offer(best.weight, removed_on(best));
  }

  Run& run_;
  const Schedule& schedule_;
  std::size_t budget_;
  std::size_t words_;
  Layer now_;
  Layer next_;
  std::pmr::vector<Move> moves_;
  std::pmr::vector<Index> first_moves_;  // For each state of the next layer.
  std::pmr::vector<Index> slots_;        // A hash table of those states.
  Trails trails_;
  std::vector<Word> name_;
  std::vector<Word> sets_;
  std::vector<Word> clears_;
  std::vector<Candidate> candidates_;
};

}  // namespace

Swept sweep(Run& run, std::span<const Site> sites, const Beginning& beginning, Steps steps) {
  const Schedule schedule = schedule_of(run, sites, beginning);
  return Sweeper(run, schedule).run(steps);
}

Answer exact_answer(const Run& run, const Curve& curve) {
  return {.removed = curve.back().removed,
          .guarantee = {.max_removed = run.options().k, .min_fraction = 1},
          .bound = curve.back().weight};
}

}  // namespace maxexposure::paper

#include "questions/siting/fewest.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/exposure.hpp"
#include "model/precision.hpp"
#include "questions/siting/trimming.hpp"

namespace maxexposure::solver {
namespace {

class FewestSearch {
 public:
  explicit FewestSearch(Weigher& weigher)
      : weigher_(weigher), rules_(weigher.rules()), counts_(weigher.counts()), allowed_(rules_.allowed()) {}

  FewestFound run() {
    weigher_.clock().show(0, static_cast<double>(rules_.candidates().size()));
    if (!start()) return found_;
    probe();
    constexpr Work kWorkersWorkOfEasy = 4000;
    descend(kWorkersWorkOfEasy * weigher_.tuning().worker_work);
    while (is_open() && raise_least()) {
    }
    descend(std::numeric_limits<Work>::max());
    // To cover more with as many is another search, and takes as long. Among few candidates nobody waits for
    // it.
    constexpr std::size_t kFewCandidates = 64;
    if (rules_.candidates().size() <= kFewCandidates && !is_covered_best() && !weigher_.clock().is_stopped())
      search(most(), {.most_work = probe_work()});
    found_.lower_bound = bound_for(most());
    return found_;
  }

 private:
  /// What the searches for one number have found.
  struct Probe {
    double lower_bound = 0;
    Changes changes;
  };

  [[nodiscard]] std::size_t most() const { return found_.choice.changes.size(); }
  void show() { weigher_.clock().show(static_cast<double>(found_.least), static_cast<double>(most())); }

  [[nodiscard]] bool is_open() const { return found_.least < most() && !weigher_.clock().is_stopped(); }

  /// Looks for a choice with one candidate fewer, until a search with this much work finds none.
  void descend(Work most_work) {
    while (is_open()) {
      const std::size_t q = most() - 1;
      search(q, {.cutoff = allowed_, .enough = allowed_, .most_work = most_work});
      if (most() > q) return;
    }
  }

  /// Finds a first choice. False unless it meets the target.
  bool start() {
    found_.choice = weigher_.weigh({});
    if (found_.choice.value() <= allowed_) {
      found_.lower_bound = found_.choice.exposed;
      return false;
    }
    if (found_.choice.exposed > allowed_) found_.least = std::max<std::size_t>(least_by_gains(), 1);

    const bool has_losses = weigher_.options().k > 0;
    counts_.move_to({});
    double exposed = counts_.exposed();
    const std::vector<Index> order = counts_.put_in_greedily(rules_.candidates(), [&](std::size_t /*count*/) {
      slope_ = std::exchange(exposed, counts_.exposed()) - counts_.exposed();
      return !has_losses && exposed <= allowed_;
    });
    found_.choice = weigher_.weigh(sorted_set(order));
    const bool is_all = order.size() == rules_.candidates().size();
    found_.lower_bound = is_all ? found_.choice.exposed : rules_.coverage().already_exposed_weight();
    found_.is_beyond_reach = found_.choice.exposed > allowed_;
    const bool is_met = found_.choice.value() <= allowed_;
    const double level = is_met ? allowed_ : rules_.as_good_as(found_.choice.value());
    if (has_losses || !is_met) shorten(order, level);
    found_.is_trimmed = drop_openings(weigher_, found_.choice, level);
    if (is_met) show();
    return is_met;
  }

  /// Without needs, candidates together gain no more than they do each alone.
  std::size_t least_by_gains() {
    if (rules_.coverage().has_needs()) return 0;
    counts_.move_to({});
    std::vector<double> gains;
    for (const Index range : rules_.candidates()) gains.push_back(counts_.effect_of(range).cover);
    std::ranges::sort(gains, std::greater());
    double exposed = counts_.exposed() * (1 - tolerance_of(rules_.coverage()));
    std::size_t count = 0;
    while (count < gains.size() && exposed > allowed_) exposed -= gains[count++];
    return count;
  }

  /// To the shortest beginning of the order that exposes `level` or less.
  void shorten(std::span<const Index> order, double level) {
    for (std::size_t low = 0; low < most() && !weigher_.clock().is_over();) {
      const std::size_t middle = (low + most()) / 2;
      WeighedChoice shorter = weigher_.weigh(sorted_set(order.first(middle)));
      if (shorter.value() <= level) {
        found_.choice = std::move(shorter);
      } else {
        low = middle + 1;
      }
    }
  }

  [[nodiscard]] Work probe_work() const {
    // About thirty passes over the groups, and more as the run goes on.
    const Work unit = weigher_.tuning().worker_work;
    return unit * counts_.size() / 3000 + 2 * unit + weigher_.clock().work() / 4;
  }

  void probe() {
    // A greedy choice is seldom within this part of the fewest.
    constexpr double kGreedyExcess = 0.08;
    std::size_t untried = found_.least;
    double guess = std::ceil(static_cast<double>(most()) * (1 - kGreedyExcess));
    std::pair last(static_cast<double>(most()), found_.choice.value());
    while (untried < most() && !weigher_.clock().is_stopped()) {
      const double clamped = std::clamp(guess, static_cast<double>(untried), static_cast<double>(most() - 1));
      const auto q = static_cast<std::size_t>(clamped);
      const double exposed = search(q, {.cutoff = allowed_, .most_work = probe_work()});
      if (most() > q) untried = q + 1;
      if (const double slope = (exposed - last.second) / (last.first - clamped); slope > 0) slope_ = slope;
      last = {clamped, exposed};
      // Where nothing is exposed, that does not tell how many are too many.
      const bool has_trend = exposed > 0 && slope_ > 0;
      guess = has_trend ? clamped + std::ceil((exposed - allowed_) / slope_)
                        : static_cast<double>(untried + most()) / 2;
    }
  }

  /// A run that is cut short in a long proof should still have a fair bound. So this probes under the least
  /// number that is undecided. False once there is no room for that, or it has been tried a few times.
  bool raise_least() {
    constexpr int kMostTries = 4;
    const auto open = probes_.lower_bound(found_.least);
    if (open == probes_.end() || low_probes_ == kMostTries) return false;
    const std::size_t room = std::min(open->first, most() - 1) - found_.least;
    if (room < 2) return false;
    const double bound = open->second.lower_bound;
    const double steps = bound > 0 && slope_ > 0 ? std::floor((allowed_ - bound) / slope_) + 1 : HUGE_VAL;
    const std::size_t under = steps <= static_cast<double>(room) ? static_cast<std::size_t>(steps) : room / 2;
    ++low_probes_;
    search(found_.least + room - under, {.cutoff = allowed_, .most_work = probe_work()});
    return true;
  }

  /// The best choice, without the openings that cover least.
  Changes cut_to(std::size_t q) {
    counts_.move_to(found_.choice.changes);
    std::vector<std::pair<RangeEffect, Index>> openings;
    for (const Index range : found_.choice.changes) openings.emplace_back(counts_.effect_of(range), range);
    std::ranges::sort(openings, std::greater());
    Changes changes;
    for (const auto& [effect, range] : std::span(openings).first(q)) changes.push_back(range);
    return sorted_set(changes);
  }

  /// Gives the least that it found for q candidates.
  double search(std::size_t q, SelectionAim aim) {
    const std::optional<Selection> selection = rules_.selection(q);
    if (!selection) return std::numeric_limits<double>::infinity();
    const Changes start = q < most() && probes_.contains(q) ? probes_[q].changes : cut_to(q);
    aim.start = start;
    const Selected selected = weigher_.search(*selection, aim);
    Probe& known = probes_[q];
    known = {.lower_bound = std::max(known.lower_bound, selected.lower_bound), .changes = selected.ranges};
    if (selected.lower_bound > allowed_) found_.least = std::max(found_.least, q + 1);
    if (selected.upper_bound <= rules_.about(allowed_)) offer(selected);
    show();
    return selected.upper_bound;
  }

  void offer(const Selected& selected) {
    WeighedChoice choice = weigher_.weigh(selected.ranges);
    choice.bound_by(selected.upper_bound);
    if (choice.value() > allowed_) return;
    const bool is_trimmed = choice.changes.size() <= found_.least || trim(weigher_, choice);
    if (std::pair(choice.changes.size(), choice.value()) >= std::pair(most(), found_.choice.value())) return;
    found_.choice = std::move(choice);
    found_.is_trimmed = is_trimmed;
  }

  [[nodiscard]] double bound_for(std::size_t q) const {
    double bound = found_.lower_bound;
    for (auto each = probes_.lower_bound(q); each != probes_.end(); ++each)
      bound = std::max(bound, each->second.lower_bound);
    return bound;
  }

  /// Whether the best number has had all the search that it gets.
  [[nodiscard]] bool is_covered_best() const {
    return found_.choice.value() <= rules_.about(bound_for(most()));
  }

  Weigher& weigher_;
  const SitingRules& rules_;
  CoverCounts& counts_;
  double allowed_;
  FewestFound found_;
  std::map<std::size_t, Probe> probes_;
  int low_probes_ = 0;
  double slope_ = 0;  // About what one more candidate covers.
};

}  // namespace

FewestFound find_fewest(Weigher& weigher) { return FewestSearch(weigher).run(); }

}  // namespace maxexposure::solver

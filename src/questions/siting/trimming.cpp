#include "questions/siting/trimming.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "model/exposure.hpp"

namespace maxexposure::solver {
namespace {

/// One round of `with_more_backup`, on the counts. Gives the ranges that it has flipped.
std::vector<Index> trade_idle_ranges(CoverCounts& counts, std::span<const Index> closable) {
  std::vector<std::pair<RangeEffect, Index>> idle;
  std::vector<std::pair<RangeEffect, Index>> closed;
  for (const Index range : closable) {
    if (!counts.is_present(range)) continue;
    if (const RangeEffect effect = counts.effect_of(range); effect.cover == 0)
      idle.emplace_back(effect, range);
  }
  if (idle.empty()) return {};
  for (const Index range : closable) {
    if (!counts.is_present(range)) closed.emplace_back(counts.effect_of(range), range);
  }
  std::ranges::sort(idle);
  std::ranges::sort(closed, std::greater());

  std::vector<Index> flipped;
  auto out = idle.begin();
  for (const auto& [hoped, in] : closed) {
    if (out == idle.end() || hoped <= out->first) break;
    const RangeEffect gain = counts.effect_of(in);
    if (gain <= out->first) continue;
    counts.flip(in);
    const auto is_better_closed = [&](Index range) {
      const RangeEffect loss = counts.effect_of(range);
      return loss.cover == 0 && loss < gain;
    };
    while (out != idle.end() && out->first < gain && !is_better_closed(out->second)) ++out;
    if (out == idle.end() || out->first >= gain) {
      counts.flip(in);
      continue;
    }
    counts.flip(out->second);
    flipped.insert(flipped.end(), {in, (out++)->second});
  }
  return flipped;
}

/// The openings without which the choice's own worst loss exposes `level` or less. Those that matter least
/// come first, and then the dearest and the last.
std::vector<Index> doubtful_openings(Weigher& weigher, const WeighedChoice& choice, double level) {
  CoverCounts& counts = weigher.counts();
  counts.move_to(choice.changes, weigher.lost_in(choice));
  std::vector<std::tuple<RangeEffect, double, std::int64_t>> doubtful;
  for (const Index range : weigher.rules().opened_by(choice.changes)) {
    const RangeEffect effect = counts.is_present(range) ? counts.effect_of(range) : RangeEffect{};
    if (counts.exposed() + effect.cover <= level)
      doubtful.emplace_back(effect, -weigher.rules().cost_of({&range, 1}), -std::int64_t{range});
  }
  std::ranges::sort(doubtful);
  std::vector<Index> ranges;
  ranges.reserve(doubtful.size());
  for (const auto& each : doubtful) ranges.push_back(static_cast<Index>(-std::get<2>(each)));
  return ranges;
}

/// For changes that leave all that the choice has.
void replace_by(Weigher& weigher, WeighedChoice& choice, const Changes& changes) {
  if (changes == choice.changes) return;
  const double bound = choice.upper_bound;
  choice = weigher.weigh(changes);
  choice.bound_by(bound);
}

/// The moves of a choice, with one fewer.
std::optional<Selection> parts_of(const SitingRules& rules, const Changes& changes) {
  std::vector<Index> others = rules.candidates();
  others.insert(others.end(), rules.closable().begin(), rules.closable().end());
  std::erase_if(others, [&](Index range) { return std::ranges::binary_search(changes, range); });
  return rules.selection(changes.size() / 2 - 1, {.barred = others});
}

bool trim_moves(Weigher& weigher, WeighedChoice& choice, double level, Work most_work) {
  const SitingRules& rules = weigher.rules();
  if (WeighedChoice before = weigher.weigh({}); before.value() <= level) choice = std::move(before);
  while (choice.changes.size() > 2) {
    const bool has_dropped_all = drop_openings(weigher, choice, level);
    replace_by(weigher, choice, filled_up(weigher, choice.changes));
    if (!has_dropped_all) return false;
    const std::optional<Selection> parts =
        choice.changes.size() > 2 ? parts_of(rules, choice.changes) : std::nullopt;
    if (!parts) break;
    const bool was_stopped = weigher.clock().is_stopped();
    const Selected part =
        weigher.decide(*parts, {.cutoff = rules.about(level), .enough = level, .most_work = most_work});
    if (part.upper_bound <= rules.about(level)) {
      WeighedChoice fewer = weigher.weigh(filled_up(weigher, rules.changes_of(*parts, part.ranges)));
      fewer.bound_by(part.upper_bound);
      if (fewer.value() <= level) {
        choice = std::move(fewer);
        continue;
      }
    }
    if (part.status == Status::optimal || part.status == Status::infeasible) break;
    // A stop during that search leaves the grace for another.
    if (was_stopped || !weigher.clock().is_stopped()) return false;
  }
  return true;
}

}  // namespace

Changes filled_up(Weigher& weigher, const Changes& changes, std::span<const Index> made) {
  const SitingRules& rules = weigher.rules();
  const std::vector<Index> closed = rules.closed_by(changes);
  const std::size_t wanted = rules.form() == SitingForm::close ? rules.q() : changes.size() - closed.size();
  if (closed.size() <= wanted) return changes;

  const std::vector<char> is_made = flags_of(rules.coverage(), made);
  weigher.counts().move_to(changes);
  std::vector<Index> kept;
  for (const char turn : {char{0}, char{1}}) {
    std::vector<Index> offered = closed;
    std::erase_if(offered, [&](Index range) { return is_made[range] != turn; });
    const std::size_t missing = closed.size() - wanted - kept.size();
    const std::vector<Index> more =
        weigher.counts().put_in_greedily(offered, [&](std::size_t count) { return count == missing; });
    kept.insert(kept.end(), more.begin(), more.end());
  }
  return toggled(changes, kept);
}

Changes with_more_backup(Weigher& weigher, const Changes& changes) {
  constexpr int kRounds = 2;
  Changes traded = changes;
  if (weigher.rules().closed_by(changes).empty()) return traded;
  weigher.counts().move_to(changes);
  for (int round = 0; round < kRounds; ++round) {
    const std::vector<Index> flipped = trade_idle_ranges(weigher.counts(), weigher.rules().closable());
    if (flipped.empty()) break;
    traded = toggled(traded, flipped);
  }
  return traded;
}

bool drop_openings(Weigher& weigher, WeighedChoice& choice, double level) {
  const std::vector<Index> doubtful = doubtful_openings(weigher, choice, level);
  if (weigher.options().k == 0) {
    CoverCounts& counts = weigher.counts();
    std::vector<Index> dropped;
    for (const Index range : doubtful) {
      if (counts.exposed() + counts.effect_of(range).cover > level) continue;
      counts.flip(range);
      dropped.push_back(range);
    }
    if (!dropped.empty()) choice = weigher.weigh(toggled(choice.changes, dropped));
    return true;
  }
  for (const Index range : doubtful) {
    if (weigher.clock().is_over()) return false;
    WeighedChoice less = weigher.weigh(toggled(choice.changes, {&range, 1}));
    if (less.value() <= level) {
      choice = std::move(less);
    } else if (less.exposed <= level) {
      return false;
    }
  }
  return true;
}

bool trim(Weigher& weigher, WeighedChoice& choice, Work most_work) {
  const SitingRules& rules = weigher.rules();
  const double level = rules.form() == SitingForm::cover ? rules.allowed() : rules.as_good_as(choice.value());
  if (rules.form() == SitingForm::close) return true;
  if (rules.form() == SitingForm::move) return trim_moves(weigher, choice, level, most_work);
  return drop_openings(weigher, choice, level);
}

}  // namespace maxexposure::solver

#include "questions/fortify/sweeps/join.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <span>

#include "questions/fortify/sweeps/max_plus.hpp"

namespace maxexposure::solver {

MessageJoin::MessageJoin(const Message& first, const Message& second, Message empty, const Message& opposite,
                         Pattern unpaid, WorkCounter& counter)
    : wide_(first.columns.count < second.columns.count ? second : first),
      narrow_(&wide_ == &first ? second : first),
      opposite_(opposite),
      result_(std::move(empty)),
      unpaid_(unpaid),
      counter_(counter),
      opposite_places_(places_of(opposite.separator, result_.separator)),
      reversed_(result_.columns.stride(), kNoAttack) {
  std::vector<Index> both;
  std::ranges::set_union(first.separator, second.separator, std::back_inserter(both));
  wide_places_ = places_of(wide_.separator, both);
  narrow_places_ = places_of(narrow_.separator, both);
  result_places_ = places_of(result_.separator, both);
  list_pairs();
}

void MessageJoin::list_pairs() {
  std::map<Pattern, std::vector<Pattern>> by_shared;
  for (const auto& [pattern, profiles] : narrow_.profiles) {
    const Pattern narrow = scatter_bits(pattern, narrow_places_);
    by_shared[narrow & wide_places_].push_back(narrow);
  }
  for (const auto& [pattern, profiles] : wide_.profiles) {
    const Pattern wide = scatter_bits(pattern, wide_places_);
    for (const Pattern narrow : by_shared[wide & narrow_places_]) {
      counter_.tick(100);
      const Pattern own = gather_bits(wide | narrow, result_places_);
      if (opposite_.profiles.contains(gather_bits(own, opposite_places_)))
        pairs_[own].push_back(wide | narrow);
    }
  }
}

bool MessageJoin::advance(const JoinLimits& limits) {
  const auto next = pairs_.extract(pairs_.begin());
  const std::vector<Profile>& opposites = opposite_.profiles.at(gather_bits(next.key(), opposite_places_));
  lay_out_rows(next.key());
  ProfileFront front(limits.merging, limits.cost_step, counter_);
  for (const Pattern chosen : next.mapped()) {
    list_offsets(chosen, result_places_, rows_);
    list_offsets(chosen, ~result_places_, subsets_);
    const std::vector<Profile>& narrows = narrow_.profiles.at(gather_bits(chosen, narrow_places_));
    for (const Profile& wide : wide_.profiles.at(gather_bits(chosen, wide_places_))) {
      for (const Profile& narrow : narrows) {
        made_.cost = wide.cost + narrow.cost;
        partners_.clear();
        for (const Profile& partner : opposites) {
          if (partner.cost > limits.budget - made_.cost) break;
          partners_.push_back({.profile = &partner, .loss = 0});
        }
        if (partners_.empty()) break;
        combine(wide, narrow, limits.cutoff);
        if (partners_.empty()) continue;
        counter_.tick(buy_ranges(made_.losses, result_.columns));
        made_.plan = wide.plan;
        made_.plan.insert(made_.plan.end(), narrow.plan.begin(), narrow.plan.end());
        offer(front, limits.merging);
        if (bytes_ + front.bytes_used() > limits.bytes) return false;
      }
    }
  }
  std::vector<Profile> profiles = front.finish();
  bytes_ += bytes_of(profiles);
  if (!profiles.empty()) result_.profiles.emplace(next.key(), std::move(profiles));
  return true;
}

/// A row in which an unpaid range is gone has no match in a partner.
void MessageJoin::lay_out_rows(Pattern pattern) {
  const Pattern open = ((Pattern{1} << result_.separator.size()) - 1) & ~pattern;
  const Pattern shared = gather_bits(opposite_places_, open);
  const Pattern unpaid = gather_bits(unpaid_, open);
  partner_rows_.clear();
  row_order_.clear();
  for (Pattern row = 0; row < Pattern{1} << std::popcount(open); ++row) {
    partner_rows_.push_back((row & unpaid) != 0 ? kNoRow : gather_bits(row, shared) * reversed_.size());
    row_order_.push_back(row);
  }
  std::ranges::stable_partition(row_order_, [&](std::size_t row) { return partner_rows_[row] != kNoRow; });
  made_.losses.resize(row_order_.size() * reversed_.size());
  counter_.tick(500 + 10 * row_order_.size());
}

/// For each subset of the ranges at these places that are not chosen.
void MessageJoin::list_offsets(Pattern chosen, Pattern places, std::vector<Offsets>& offsets) const {
  offsets.assign(1, {.wide = 0, .narrow = 0});
  Offsets next{.wide = wide_.columns.stride(), .narrow = narrow_.columns.stride()};
  for (Pattern open = (wide_places_ | narrow_places_) & ~chosen; open != 0; open &= open - 1) {
    const Pattern bit = Pattern{1} << std::countr_zero(open);
    const Offsets step{.wide = (bit & wide_places_) != 0 ? next.wide : 0,
                       .narrow = (bit & narrow_places_) != 0 ? next.narrow : 0};
    next = {.wide = next.wide + step.wide, .narrow = next.narrow + step.narrow};
    if ((bit & places) == 0) continue;
    const std::size_t count = offsets.size();
    for (std::size_t i = 0; i < count; ++i)
      offsets.push_back({.wide = offsets[i].wide + step.wide, .narrow = offsets[i].narrow + step.narrow});
  }
  counter_.tick(50 + 2 * offsets.size());
}

void MessageJoin::combine(const Profile& wide, const Profile& narrow, double cutoff) {
  // A row that prunes one profile is likely to prune the next, so it leaps most of the way to the front.
  constexpr std::size_t kLeap = 4;
  const std::size_t stride = reversed_.size();
  for (std::size_t turn = 0; turn < row_order_.size(); ++turn) {
    const std::size_t row = row_order_[turn];
    make_row(wide, narrow, row);
    if (partner_rows_[row] == kNoRow) continue;
    // The more removals this side gets, the fewer are left for the partner.
    std::ranges::reverse_copy(std::span(made_.losses).subspan(row * stride, result_.columns.count),
                              reversed_.begin());
    counter_.tick((1 + partners_.size()) * (4 + stride / 4));
    for (Partner& partner : partners_) {
      const double loss = greatest_sum(reversed_, &partner.profile->losses[partner_rows_[row]]);
      partner.loss = std::max(partner.loss, loss);
    }
    std::erase_if(partners_, [&](const Partner& partner) { return partner.loss >= cutoff; });
    if (partners_.empty()) return std::swap(row_order_[turn], row_order_[turn / kLeap]);
  }
}

void MessageJoin::make_row(const Profile& wide, const Profile& narrow, std::size_t row) {
  const Columns columns = result_.columns;
  const std::span out = std::span(made_.losses).subspan(row * columns.stride(), columns.stride());
  const std::size_t skipped = columns.first - wide_.columns.first - narrow_.columns.first;
  std::ranges::fill(out, kNoAttack);
  for (const Offsets subset : subsets_) {
    counter_.tick(convolve({&wide.losses[rows_[row].wide + subset.wide], wide_.columns.count},
                           {&narrow.losses[rows_[row].narrow + subset.narrow], narrow_.columns.count},
                           skipped, out, padded_));
  }
  std::ranges::fill(out.subspan(columns.count), kNoAttack);
}

/// A row without a match takes its peak from the partner's first row. Any peaks are valid.
void MessageJoin::offer(ProfileFront& front, Merging merging) {
  const Partner best = *std::ranges::min_element(partners_, {}, &Partner::loss);
  const std::size_t count = result_.columns.count;
  peaks_.clear();
  for (std::size_t row = 0; merging == Merging::off_peak && row < partner_rows_.size(); ++row) {
    const std::size_t start = row * reversed_.size();
    const double* const theirs = &best.profile->losses[partner_rows_[row] == kNoRow ? 0 : partner_rows_[row]];
    const auto loss_at = [&](std::size_t column) {
      return made_.losses[start + column] + theirs[count - 1 - column];
    };
    std::size_t peak = 0;
    for (std::size_t column = 1; column < count; ++column)
      peak = loss_at(column) > loss_at(peak) ? column : peak;
    peaks_.push_back(static_cast<std::uint32_t>(start + peak));
    counter_.tick(2 * count);
  }
  front.add(made_, best.loss, peaks_);
}

}  // namespace maxexposure::solver

#include "questions/fortify/sweeps/front.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace maxexposure::solver {

void ProfileFront::add(const Profile& profile, double bound, std::span<const std::uint32_t> peaks) {
  // The best profiles should absorb the others, and so they wait to be sorted.
  constexpr std::size_t kBatch = 200;
  counter_.tick(100 + profile.losses.size());
  entries_.push_back({.profile = profile, .bound = bound, .peaks = {peaks.begin(), peaks.end()}});
  bytes_ += bytes_of({&profile, 1});
  if (entries_.size() > 2 * thinned_count_ + kBatch) thin();
}

std::vector<Profile> ProfileFront::finish() {
  thin();
  std::vector<Profile> profiles;
  profiles.reserve(entries_.size());
  for (Entry& entry : entries_) profiles.push_back(std::move(entry.profile));
  return profiles;
}

void ProfileFront::thin() {
  // In this order, none comes after one that it dominates.
  std::ranges::stable_sort(entries_, {}, [](const Entry& entry) {
    return std::tie(entry.profile.cost, entry.bound, entry.profile.losses);
  });
  std::vector<Entry> kept;
  bytes_ = 0;
  for (Entry& entry : entries_) {
    counter_.tick(50 + 3 * kept.size());
    const auto absorbs_it = [&](Entry& each) { return absorbs(each, entry.profile); };
    if (std::ranges::any_of(kept.rbegin(), kept.rend(), absorbs_it)) continue;
    bytes_ += bytes_of({&entry.profile, 1});
    kept.push_back(std::move(entry));
  }
  entries_ = std::move(kept);
  thinned_count_ = entries_.size();
}

bool ProfileFront::absorbs(Entry& kept, const Profile& other) {
  std::vector<double>& losses = kept.profile.losses;
  const auto is_no_more = [&](std::size_t cell) { return losses[cell] <= other.losses[cell]; };
  if (merging_ != Merging::none && other.cost - kept.profile.cost < cost_step_ &&
      std::ranges::all_of(kept.peaks, is_no_more)) {
    counter_.tick(losses.size() / 2);
    for (std::size_t cell = 0; cell < losses.size(); ++cell)
      losses[cell] = std::min(losses[cell], other.losses[cell]);
    return true;
  }
  if (!is_no_more(kept.witness)) return false;
  std::size_t cell = 0;
  while (cell < losses.size() && is_no_more(cell)) ++cell;
  counter_.tick(cell);
  if (cell == losses.size()) return true;
  kept.witness = cell;
  return false;
}

}  // namespace maxexposure::solver

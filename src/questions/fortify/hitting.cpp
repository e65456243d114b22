#include "questions/fortify/hitting.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <utility>

namespace maxexposure::solver {

Hitting::Hitting(Attacks& attacks, std::size_t range_count, Adversary adversary, WorkCounter& counter)
    : attacks_(attacks),
      adversary_(std::move(adversary)),
      counter_(counter),
      states_(range_count),
      stamps_(range_count) {}

std::optional<double> Hitting::run(std::size_t q, double least, Work work) {
  until_ = counter_.work() + work;
  has_given_up_ = false;
  least_ = least;
  search(q, {}, 0);
  return has_given_up_ ? std::nullopt : std::optional(least_);
}

bool Hitting::is_unmet(std::size_t attack) {
  constexpr Work kWork = 64;
  counter_.tick(kWork);
  return attacks_.weight_of(attack) >= least_ &&
         std::ranges::none_of(attacks_.core_of(attack, least_, counter_),
                              [&](Index range) { return states_[range] == State::chosen; });
}

void Hitting::search(std::size_t left, std::vector<std::size_t> unmet, std::size_t seen) {
  const auto catch_up = [&] {
    for (; seen < attacks_.size(); ++seen) {
      if (is_unmet(seen)) unmet.push_back(seen);
    }
  };
  catch_up();
  if (unmet.empty()) {
    adversary_(plan_, least_);
    catch_up();
  }
  const std::vector<Index> ranges = choices(left, unmet);
  for (const Index range : ranges) {
    has_given_up_ = counter_.work() > until_;
    if (has_given_up_) break;
    catch_up();
    states_[range] = State::chosen;
    plan_.push_back(range);
    std::vector<std::size_t> still_unmet;
    for (const std::size_t attack : unmet) {
      if (!is_unmet(attack)) continue;
      still_unmet.push_back(attack);
      if (left == 1) break;  // One is enough to end the branch.
    }
    if (left > 1 || still_unmet.empty()) search(left - 1, std::move(still_unmet), seen);
    plan_.pop_back();
    states_[range] = State::left_out;
  }
  for (const Index range : ranges) states_[range] = State::open;
}

std::vector<Index> Hitting::choices(std::size_t left, std::span<const std::size_t> unmet) {
  const auto is_open = [&](Index range) { return states_[range] == State::open; };
  const auto core_of = [&](std::size_t attack) { return attacks_.core_of(attack, least_, counter_); };
  std::vector<std::pair<std::ptrdiff_t, std::size_t>> by_size;
  for (const std::size_t attack : unmet) {
    if (is_unmet(attack)) by_size.emplace_back(std::ranges::count_if(core_of(attack), is_open), attack);
  }
  if (by_size.empty()) throw std::logic_error("a plan was met by no attack");
  std::ranges::sort(by_size);

  ++stamp_;
  std::size_t apart = 0;
  for (const auto& [size, attack] : by_size) {
    const std::span core = core_of(attack);
    if (std::ranges::any_of(core, [&](Index range) { return is_open(range) && stamps_[range] == stamp_; }))
      continue;
    if (++apart > left) return {};
    for (const Index range : core) stamps_[range] = stamp_;
  }
  std::vector<Index> ranges;
  std::ranges::copy_if(core_of(by_size[0].second), std::back_inserter(ranges), is_open);
  return ranges;
}

}  // namespace maxexposure::solver

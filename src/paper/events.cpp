#include "paper/events.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace maxexposure::paper {
namespace {

/// A range, with the positions of its sites.
struct Member {
  Index range = 0;
  std::vector<Index> sites = {};
  std::optional<Index> bit = std::nullopt;
};

std::vector<Member> members_of(Run& run, std::span<const Site> sites) {
  std::vector<Member> members;
  std::unordered_map<Index, std::size_t> member_of;
  for (Index site = 0; site < sites.size(); ++site) {
    run.check();
    for (const Index range : run.coverage().ranges_of(sites[site].group)) {
      const auto [found, is_new] = member_of.try_emplace(range, members.size());
      if (is_new) members.push_back({.range = range});
      members[found->second].sites.push_back(site);
    }
  }
  return members;
}

class Scheduler {
 public:
  explicit Scheduler(std::size_t site_count) : site_bits_(site_count) {}

  void add_beginning(Member& member, Index position) {
    Event event{.is_site = false, .subject = member.range, .own_bit = member.bit};
    for (const Index site : member.sites) {
      if (site >= position) event.sets.push_back(claim(site_bits_[site]));
    }
    add(std::move(event));
  }

  void add_site(Index group, Index position, std::span<Member* const> type_0) {
    Event event{.subject = group, .own_bit = site_bits_[position]};
    for (Member* member : type_0) {
      event.sets.push_back(claim(member->bit));
      if (member->sites.back() == position) event.clears.push_back(event.sets.back());
    }
    add(std::move(event));
  }

  Schedule finish(std::size_t range_count) {
    return {.events = std::move(events_), .bit_count = bit_count_, .range_count = range_count};
  }

 private:
  Index claim(std::optional<Index>& bit) {
    if (bit) return *bit;
    if (free_bits_.empty()) free_bits_.push_back(bit_count_++);
    bit = free_bits_.back();
    free_bits_.pop_back();
    return *bit;
  }

  void add(Event event) {
    if (event.own_bit) event.clears.push_back(*event.own_bit);
    free_bits_.insert(free_bits_.end(), event.clears.begin(), event.clears.end());
    events_.push_back(std::move(event));
  }

  std::vector<Event> events_;
  std::vector<std::optional<Index>> site_bits_;
  std::vector<Index> free_bits_;
  Index bit_count_ = 0;
};

}  // namespace

Schedule schedule_of(Run& run, std::span<const Site> sites, const Beginning& beginning) {
  std::vector<Member> members = members_of(run, sites);
  std::vector<std::vector<Member*>> begin_before(sites.size());
  std::vector<std::vector<Member*>> type_0_of(sites.size());
  for (Member& member : members) {
    run.check();
    const Reach reach{.range = member.range, .first = member.sites.front(), .last = member.sites.back()};
    // To decide on a range before its first site would only multiply the states.
    const std::size_t position = std::max(beginning(reach), reach.first);
    if (position <= reach.last) begin_before[position].push_back(&member);
    for (const Index site : member.sites) {
      if (site < position) type_0_of[site].push_back(&member);
    }
  }

  Scheduler scheduler(sites.size());
  for (Index position = 0; position < sites.size(); ++position) {
    run.check();
    for (Member* member : begin_before[position]) scheduler.add_beginning(*member, position);
    scheduler.add_site(sites[position].group, position, type_0_of[position]);
  }
  return scheduler.finish(members.size());
}

}  // namespace maxexposure::paper

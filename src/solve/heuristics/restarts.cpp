#include "solve/heuristics/restarts.hpp"

#include <algorithm>

namespace maxexposure::solver {
namespace {

// In workers' work. Most proofs end before this, and are spared the trips.
constexpr Work kWorkBeforeTrips = 300;
// A hole that is still taking shape seldom goes so many moves without a gain.
constexpr std::size_t kMostIdleMoves = 30;
// On deep networks, one trip in five or ten ends in the best place.
constexpr std::size_t kEnoughTrips = 64;
constexpr unsigned kMostMisses = 6;
// Parts of the best value: a trip misses if it ends a fifth under that, and a gap under a fiftieth is left to
// the tree.
constexpr Units kMissPart = 5;
constexpr Units kLeastGapPart = 50;

}  // namespace

Restarts::Restarts(const Incumbent& incumbent, const WorkCounter& counter, const Tuning& tuning)
    : incumbent_(incumbent), counter_(counter), trip_start_(kWorkBeforeTrips * tuning.worker_work) {}

void Restarts::move(LocalSearch& search) {
  search.move();
  idle_moves_ = search.value() > peak_ ? 0 : idle_moves_ + 1;
  peak_ = std::max(peak_, search.value());
  if (idle_moves_ < kMostIdleMoves || counter_.work() < trip_start_) return;
  is_away_ ? end_trip(search) : start_trip(search);
  peak_ = search.value();
  idle_moves_ = 0;
}

void Restarts::forget_trip() {
  is_away_ = false;
  peak_ = 0;
}

bool Restarts::are_promising() const {
  const bool are_due = trips_ > 0 || counter_.work() >= trip_start_;
  const bool has_room = incumbent_.bound() - incumbent_.value() > incumbent_.value() / kLeastGapPart;
  return are_due && has_room && trips_ <= kEnoughTrips && misses_ < kMostMisses;
}

void Restarts::start_trip(LocalSearch& search) {
  is_away_ = true;
  ++trips_;
  trip_start_ = counter_.work();
  search.start_anew();
}

void Restarts::end_trip(LocalSearch& search) {
  constexpr Work kWaitPart = 4;  // Of the trip's work, before any doubling.
  is_away_ = false;
  misses_ =
      peak_ >= incumbent_.value() - incumbent_.value() / kMissPart ? 0 : std::min(misses_ + 1, kMostMisses);
  trip_start_ = counter_.work() + ((counter_.work() - trip_start_) / kWaitPart << misses_);
  search.go_back_to_best();
}

}  // namespace maxexposure::solver

#include "solve/linked/share_descent.hpp"

#include <cmath>
#include <cstdint>
#include <utility>

namespace maxexposure::solver {
namespace {

/// Makes up for truncation, and for the roundings of a double under 2^51.
constexpr Units kRoundUp = 2;

}  // namespace

void ShareDescent::start(const Subproblem& problem) {
  const LinkedGroups& linked = problem.linked;
  counter_.tick(linked.pins.size());
  supplier_shares_.assign(linked.supplier_count(), 0);
  flat_shares_ = 0;
  for (const LinkedGroups::Group& group : linked.groups) {
    if (linked.is_in_block(group)) continue;
    flat_shares_ += group.flat_share;
    for (const LinkedGroups::Pin& pin : linked.pins_of(group)) supplier_shares_[pin.supplier] += pin.share;
  }
  blocks_.build(linked, problem.budget, counter_);
  for (const Block& block : blocks_.all()) {
    flat_shares_ += block.flat_share();
    for (std::size_t place = 0; place < block.suppliers().size(); ++place)
      supplier_shares_[block.suppliers()[place]] += block.shares()[place];
  }
  knapsack_.start(problem);
  solve_knapsack(problem);
}

void ShareDescent::sweep(Subproblem& problem) {
  LinkedGroups& linked = problem.linked;
  set_prices(linked.fractions);
  const bool has_sole_causes = linked.has_sole_causes();
  for (LinkedGroups::Group& group : linked.groups) {
    if (linked.is_in_block(group)) continue;
    const std::size_t size = linked.pins_of(group).size();
    counter_.tick(3 * size);
    if (size > moves_.size()) moves_.resize(size);
    has_sole_causes ? move_shares<true>(linked, group) : move_shares<false>(linked, group);
  }
  for (Block& block : blocks_.all()) move_shares(linked, block);
  solve_knapsack(problem);
}

void ShareDescent::move_shares(const LinkedGroups& linked, Block& block) {
  const std::span suppliers = block.suppliers();
  Block::ByPlace<double> prices = {};
  Block::ByPlace<double> slopes = {};
  const Block::ByPlace<Units> before = block.shares();
  for (std::size_t place = 0; place < suppliers.size(); ++place) {
    for (const Index cause : linked.causes_of(suppliers[place])) {
      prices[place] += prices_[cause].held();
      slopes[place] += prices_[cause].slope;
    }
    prices[place] = std::min(prices[place], 1.0);
  }
  flat_shares_ -= block.flat_share();
  counter_.tick(block.move(prices, slopes));
  flat_shares_ += block.flat_share();
  for (std::size_t place = 0; place < suppliers.size(); ++place) {
    const Units change = block.shares()[place] - before[place];
    supplier_shares_[suppliers[place]] += change;
    for (const Index cause : linked.causes_of(suppliers[place]))
      prices_[cause].unheld += prices_[cause].slope * static_cast<double>(change);
  }
}

void ShareDescent::solve_knapsack(const Subproblem& problem) {
  counter_.tick(problem.linked.causes.size() +
                (problem.costs == nullptr ? 4U : 16U) * std::size_t{problem.range_count()});
  knapsack_.solve(problem, supplier_shares_, flat_shares_);
}

/// A cause's fraction grows by as much as its profit is over the margin, in parts of that. Its price is one
/// more such step ahead.
void ShareDescent::set_prices(std::vector<double>& fractions) {
  // Blocks come nearer to their best shares in a sweep, and so bear longer steps.
  const double step = blocks_.all().empty() ? 1 : 3;
  prices_.resize(fractions.size());
  for (std::size_t cause = 0; cause < fractions.size(); ++cause) {
    const double slope =
        step / (knapsack_.rate * static_cast<double>(std::max<Cost>(knapsack_.costs[cause], 1)));
    prices_[cause] = {
        .unheld = fractions[cause] + slope * static_cast<double>(knapsack_.profits[cause]) - step,
        .slope = slope};
  }
  const double shift = shift_that_fills_the_room();
  for (std::size_t cause = 0; cause < fractions.size(); ++cause) {
    Price& price = prices_[cause];
    price.unheld -= shift;
    const double before = std::exchange(fractions[cause], price.held());
    price.unheld += fractions[cause] - before;
  }
}

/// By Newton's method, within a bracket.
double ShareDescent::shift_that_fills_the_room() {
  constexpr int kMostTurns = 12;
  constexpr double kMostShift = 4;
  constexpr double kNearEnough = 0.003;
  const auto room = static_cast<double>(knapsack_.room);
  double low = -kMostShift;
  double high = kMostShift;
  double shift = 0;
  for (int turn = 0; turn < kMostTurns; ++turn) {
    counter_.tick(prices_.size());
    double excess = -room;
    double slope = 0;
    for (std::size_t cause = 0; cause < prices_.size(); ++cause) {
      const double fraction = prices_[cause].unheld - shift;
      const auto cost = static_cast<double>(knapsack_.costs[cause]);
      excess += cost * std::min(1.0, std::max(fraction, 0.0));
      slope += fraction > 0 && fraction < 1 ? cost : 0;
    }
    if (std::abs(excess) <= kNearEnough * room) break;
    (excess > 0 ? low : high) = shift;
    const double next = slope > 0 ? shift + excess / slope : low;
    shift = next > low && next < high ? next : (low + high) / 2;
  }
  return shift;
}

double ShareDescent::aim(const LinkedGroups::Group& group, std::span<const LinkedGroups::Pin> pins,
                         Units weight, std::span<Move> moves) {
  if (group.surplus == 0) {
    for (Move& move : moves) move.target = 0;
    Move& cheapest = *std::ranges::min_element(moves, {}, &Move::price);
    cheapest.target = weight;
    return cheapest.price;
  }
  // The dearest supplier gets nothing, for as long as that lowers the price. Meanwhile the targets are
  // supplies.
  for (std::size_t i = 0; i < pins.size(); ++i) moves[i].target = pins[i].supply;
  std::int64_t threshold = group.threshold;
  double price = 0;
  while (true) {
    price = 0;
    Move* dearest = moves.data();
    double highest = 0;
    for (Move& move : moves) {
      move.target = std::min(move.target, threshold);
      price += move.price * static_cast<double>(move.target);
      if (move.target > 0 && move.target < threshold && move.price > highest) {
        highest = move.price;
        dearest = &move;
      }
    }
    if (highest * static_cast<double>(threshold) <= price) break;
    threshold -= std::exchange(dearest->target, 0);
  }
  const double per_supply = 1 / static_cast<double>(threshold);
  const double even = static_cast<double>(weight) * per_supply;
  for (Move& move : moves) {
    if (move.target > 0)
      move.target = std::min(weight, static_cast<Units>(even * static_cast<double>(move.target)) + kRoundUp);
  }
  return price * per_supply;
}

template <bool HasSoleCauses>
void ShareDescent::move_shares(LinkedGroups& linked, LinkedGroups::Group& group) {
  constexpr double kDamping = 0.7;  // Full steps make the bound swing from sweep to sweep.
  constexpr double kLeastGain = 1e-9;
  const auto for_each_price = [&](Index supplier, const auto& visit) {
    if constexpr (HasSoleCauses) {
      visit(prices_[linked.causes[supplier]]);
    } else {
      for (const Index cause : linked.causes_of(supplier)) visit(prices_[cause]);
    }
  };
  const std::span pins = linked.pins_of(group);
  const std::span moves(moves_.data(), pins.size());
  auto paid = static_cast<double>(group.flat_share);
  for (std::size_t i = 0; i < pins.size(); ++i) {
    Move move{};
    for_each_price(pins[i].supplier, [&](const Price& price) {
      move.price += price.held();
      move.slope += price.slope;
    });
    moves[i] = move;
    paid += move.price * static_cast<double>(pins[i].share);
  }
  if (paid == 0) return;

  const Units weight = linked.coarse(group.weight);
  const double price = aim(group, pins, weight, moves);
  const double gain = paid - std::min(price, 1.0) * static_cast<double>(weight);
  if (gain <= kLeastGain * paid) return;
  const bool goes_flat = price > 1;
  double curvature = 0;
  for (std::size_t i = 0; i < pins.size(); ++i) {
    if (goes_flat) moves[i].target = 0;
    const auto way = static_cast<double>(moves[i].target - pins[i].share);
    curvature += way * way * moves[i].slope;
  }

  const bool arrives = kDamping * gain >= curvature;
  const double step = arrives ? 1 : kDamping * gain / curvature;
  const auto advance = [&](Units& share, Units target) {
    const Units way = target - share;
    const Units change =
        arrives || way == 0 ? way : static_cast<Units>(step * static_cast<double>(way)) + kRoundUp;
    share += change;
    return change;
  };
  flat_shares_ += advance(group.flat_share, goes_flat ? weight : 0);
  for (std::size_t i = 0; i < pins.size(); ++i) {
    const Units change = advance(pins[i].share, moves[i].target);
    supplier_shares_[pins[i].supplier] += change;
    for_each_price(pins[i].supplier,
                   [&](Price& each) { each.unheld += each.slope * static_cast<double>(change); });
  }
}

}  // namespace maxexposure::solver

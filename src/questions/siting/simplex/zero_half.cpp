#include "questions/siting/simplex/zero_half.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <span>
#include <tuple>

namespace maxexposure::solver {
namespace {

constexpr Index kNoBit = std::numeric_limits<Index>::max();
constexpr std::size_t kWordBits = 64;

template <class Visit>
void for_each_bit(std::span<const std::uint64_t> words, const Visit& visit) {
  for (std::size_t word = 0; word < words.size(); ++word) {
    for (std::uint64_t rest = words[word]; rest != 0; rest &= rest - 1)
      visit(word * kWordBits + static_cast<std::size_t>(std::countr_zero(rest)));
  }
}

/// A sum's **slack** is by how much the values are over it once its factors are even. Its cut is violated by
/// half of what that is under 1.
class Separator {
 public:
  Separator(const LinearProgram& program, const Simplex& simplex, WorkCounter& counter)
      : program_(program),
        simplex_(simplex),
        values_(simplex.values()),
        counter_(counter),
        bits_(values_.size(), kNoBit),
        factors_(values_.size()) {
    constexpr double kWhole = 1e-6;
    for (Index column = 0; column < values_.size(); ++column) {
      if (slack_of_column(column) > kWhole) fractional_.push_back(column);
    }
    std::ranges::stable_sort(fractional_, {}, [&](Index column) { return -slack_of_column(column); });
    for (Index bit = 0; bit < fractional_.size(); ++bit) bits_[fractional_[bit]] = bit;
    words_ = (fractional_.size() + kWordBits - 1) / kWordBits;
    echelon_.resize(fractional_.size() * width());
    echelon_rows_.resize(fractional_.size(), kNoBit);
  }

  /// No more cuts than there are fractional columns, and not many from the same rows.
  std::vector<ZeroHalfCut> run(Index row_count) {
    constexpr int kMostUses = 4;
    for (const Index row : rows_in_order(row_count)) eliminate(row);
    std::ranges::stable_sort(sums_, std::greater(), &RowSum::score);
    std::vector<ZeroHalfCut> cuts;
    std::vector<int> uses(row_count);
    const auto is_used_up = [&](Index row) { return uses[row] >= kMostUses; };
    for (const RowSum& sum : sums_) {
      if (cuts.size() == fractional_.size()) break;
      if (2 * std::ranges::count_if(sum.rows, is_used_up) > std::ssize(sum.rows)) continue;
      for (const Index row : sum.rows) ++uses[row];
      cuts.push_back(cut_of(sum.rows));
    }
    return cuts;
  }

 private:
  struct RowSum {
    std::vector<Index> rows;
    double score;
  };

  /// A line has a bit for each odd fractional column, one for each row of the echelon in it, and its parity.
  [[nodiscard]] std::size_t width() const { return 2 * words_ + 1; }
  [[nodiscard]] bool is_near_one(Index column) const { return values_[column] > 0.5 + 1e-6; }
  [[nodiscard]] double slack_of_column(Index column) const {
    return std::min(values_[column], 1 - values_[column]);
  }
  [[nodiscard]] double slack_of_row(Index row) const { return std::abs(simplex_.surpluses()[row]); }

  [[nodiscard]] double weight_of(Index row) const {
    return std::isfinite(program_.caps[row]) ? program_.caps[row]
                                             : -program_.profits[program_.rows[row].back().at];
  }

  /// The first rows are in most sums. A cut's multiplier comes out of its rows' weights, so among rows of
  /// about one slack the heavy ones go first.
  [[nodiscard]] std::vector<Index> rows_in_order(Index row_count) const {
    constexpr double kMostRowSlack = 0.3;
    constexpr double kSlackClasses = 100;
    std::vector<std::tuple<int, double, Index>> keys;
    for (Index row = 0; row < row_count; ++row) {
      const double slack = slack_of_row(row);
      if (slack <= kMostRowSlack) keys.emplace_back(std::lround(slack * kSlackClasses), -weight_of(row), row);
    }
    std::ranges::sort(keys);
    std::vector<Index> rows;
    rows.reserve(keys.size());
    for (const auto& [slack, weight, row] : keys) rows.push_back(row);
    counter_.tick(row_count + 16 * rows.size());
    return rows;
  }

  void eliminate(Index row) {
    line_.assign(width(), 0);
    line_.back() = 1;
    bool has_fraction = false;
    for (const auto [column, value] : program_.rows[row]) {
      line_.back() ^= is_near_one(column) ? 1U : 0U;
      if (bits_[column] == kNoBit) continue;
      line_[bits_[column] / kWordBits] ^= std::uint64_t{1} << (bits_[column] % kWordBits);
      has_fraction = true;
    }
    counter_.tick(program_.rows[row].size() + width());
    if (!has_fraction) return;
    for (std::size_t word = 0; word < words_; ++word) {
      while (line_[word] != 0) {
        const std::size_t bit = word * kWordBits + static_cast<std::size_t>(std::countr_zero(line_[word]));
        const std::span pivot_line = std::span(echelon_).subspan(bit * width(), width());
        if (echelon_rows_[bit] == kNoBit) {
          line_[words_ + word] ^= std::uint64_t{1} << (bit % kWordBits);
          std::ranges::copy(line_, pivot_line.begin());
          echelon_rows_[bit] = row;
          return;
        }
        for (std::size_t i = 0; i < line_.size(); ++i) line_[i] ^= pivot_line[i];
        counter_.count(2 * width());
        consider(row);
      }
    }
  }

  /// The sum of this row and those of the echelon that the line names.
  void consider(Index row) {
    constexpr int kMostRows = 15;
    constexpr double kMostSlack = 0.8;
    if (line_.back() == 0) return;
    const std::span<const std::uint64_t> named = std::span(line_).subspan(words_, words_);
    int length = 1;
    for (const std::uint64_t word : named) length += std::popcount(word);
    if (length > kMostRows) return;
    double slack = slack_of_row(row);
    for_each_bit(std::span(line_).first(words_),
                 [&](std::size_t bit) { slack += slack_of_column(fractional_[bit]); });
    for_each_bit(named, [&](std::size_t bit) { slack += slack_of_row(echelon_rows_[bit]); });
    if (slack > kMostSlack) return;

    RowSum& sum = sums_.emplace_back(RowSum{.rows = {row}, .score = 0});
    for_each_bit(named, [&](std::size_t bit) { sum.rows.push_back(echelon_rows_[bit]); });
    double size = 0;
    double lightness = 0;
    for (const Index each : sum.rows) {
      size += static_cast<double>(program_.rows[each].size());
      lightness += 1 / weight_of(each);
    }
    sum.score = (1 - slack) / std::sqrt(size * lightness);
  }

  ZeroHalfCut cut_of(std::span<const Index> rows) {
    ZeroHalfCut cut;
    auto least = static_cast<std::int32_t>(rows.size());
    for (const Index row : rows) {
      for (const auto [column, value] : program_.rows[row]) ++factors_[column];
      if (std::isfinite(program_.caps[row])) cut.missable_rows.push_back(row);
      counter_.tick(4 * program_.rows[row].size());
    }
    for (const Index row : rows) {
      for (const auto [column, value] : program_.rows[row]) {
        std::int32_t factor = std::exchange(factors_[column], 0);
        if (factor % 2 != 0 && is_near_one(column)) {
          --factor;
          --least;
        }
        if (factor > 0) cut.terms.emplace_back(column, (factor + 1) / 2);
      }
    }
    cut.least = least > 0 ? (least + 1) / 2 : 0;
    return cut;
  }

  const LinearProgram& program_;
  const Simplex& simplex_;
  std::span<const double> values_;
  WorkCounter& counter_;
  std::vector<Index> fractional_;  // The columns, the furthest from whole first.
  std::vector<Index> bits_;        // For each column, its place among those.
  std::size_t words_ = 0;
  std::vector<std::uint64_t> echelon_;  // For each bit, the line that starts with it.
  std::vector<Index> echelon_rows_;     // And the row that brought that line.
  std::vector<std::uint64_t> line_;
  std::vector<RowSum> sums_;
  std::vector<std::int32_t> factors_;  // For each column; 0 between cuts.
};

}  // namespace

std::vector<ZeroHalfCut> zero_half_cuts(const LinearProgram& program, const Simplex& simplex, Index row_count,
                                        WorkCounter& counter) {
  return Separator(program, simplex, counter).run(row_count);
}

}  // namespace maxexposure::solver

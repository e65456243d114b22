// The quick ways through a table against the plain ones, on text made of awkward pieces.
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include <gtest/gtest.h>

#include "support/dice.hpp"
#include "text/csv.hpp"
#include "text/plain_row.hpp"
#include "text/row_index.hpp"

namespace maxexposure::test {
namespace {

constexpr auto kOddPieces =
    std::to_array<std::string_view>({",", "\"", "\"\"", "\"a,\nb\"", " ", "\n", "\r\n", "\r", "-", "+", ".",
                                     "e", "e-3", "x", ":", "/", "\u00A0", "nan", "1e999"});

std::string digits(std::size_t count, Dice& dice) {
  std::string text;
  while (text.size() < count) text += static_cast<char>('0' + dice.below(10));
  return text;
}

std::string row_of(std::size_t cells, Dice& dice) {
  std::string row;
  for (std::size_t cell = 0; cell < cells; ++cell) {
    if (dice.one_in(12)) row += dice.pick(kOddPieces);
    if (dice.one_in(3)) row += '-';
    row += digits(dice.below(11), dice);
    if (dice.one_in(2)) row += '.' + digits(dice.below(11), dice);
    if (dice.one_in(12)) row += dice.pick(kOddPieces);
    if (cell + 1 < cells) row += ',';
  }
  return row + (dice.one_in(4) ? "\r\n" : "\n");
}

TEST(PlainRow, GivesWhatTheCellsSayOrDeclines) {
  std::size_t accepted = 0;
  for (std::uint64_t seed = 0; seed < 40'000; ++seed) {
    Dice dice(seed);
    std::vector<char> is_wanted(1 + dice.below(4));
    for (char& wanted : is_wanted) wanted = dice.one_in(3) ? 0 : 1;
    const std::string made = row_of(is_wanted.size(), dice) + digits(dice.below(40), dice);
    const std::vector<char> text(made.begin(), made.end());  // With no byte to spare, for the sanitizer.
    std::vector<double> values(is_wanted.size());
    std::vector<int> slots(is_wanted.size());
    for (int i = 0; i < std::ssize(slots); ++i) slots[i] = is_wanted[i] != 0 ? i : kUnwanted;
    if (read_plain_rows({text.data(), text.size()}, std::vector<std::size_t>{0}, ',', slots, values) == 0)
      continue;
    ++accepted;
    CsvRecord record;
    record.read(made, 0, ',');
    ASSERT_EQ(record.fault, CsvFault::none) << made;
    ASSERT_EQ(record.cells.size(), is_wanted.size()) << made;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (is_wanted[i] == 0) continue;
      const std::string cell = record.cells[i].text();
      char* end = nullptr;
      const double expected = std::strtod(cell.c_str(), &end);
      ASSERT_TRUE(!cell.empty() && *end == 0) << made;
      ASSERT_EQ(std::bit_cast<std::uint64_t>(values[i]), std::bit_cast<std::uint64_t>(expected)) << made;
    }
  }
  EXPECT_GT(accepted, 10'000U);
}

TEST(RowIndex, FindsTheSameRowsOnThreadsHoweverTheTextIsCut) {
  const std::string header = "x,y\n";
  std::size_t whole = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Dice dice(seed);
    std::string text = header;
    // Rows without quotation marks are found by blocks, which a short run of them would not fill.
    constexpr std::array kPlain = {"\n", ",\n", " \n", "x,y\n", "xx,1\n", ",5\n"};
    for (std::size_t rows = dice.below(60); rows > 0; --rows) {
      text +=
          dice.one_in(30) ? kPlain[dice.below(kPlain.size())] : std::to_string(dice.below(99'999)) + ",1\n";
    }
    for (std::size_t rows = dice.below(12); rows > 0; --rows)
      text += dice.one_in(10) ? header : row_of(2, dice);
    if (dice.one_in(2)) text += "7,8";

    RowIndex expected;
    CsvRecord record;
    for (std::size_t at = header.size(); at < text.size() && !expected.broken_row; at = record.end) {
      record.read(text, at, ',');
      if (record.fault != CsvFault::none) {
        expected.broken_row = at;
      } else if (text.substr(at, record.end - at) == header) {
        expected.repeats_header = true;
      } else if (record.filled_count() > 0) {
        expected.starts.push_back(at);
      }
    }
    const RowIndex index = index_rows(text, 0, header.size(), ',', 2, dice.below(dice.one_in(2) ? 60 : 600));
    ASSERT_EQ(index.starts, expected.starts) << text;
    ASSERT_EQ(index.broken_row, expected.broken_row) << text;
    ASSERT_EQ(index.repeats_header, expected.repeats_header) << text;
    whole += index.broken_row ? 0 : 1;
  }
  EXPECT_GT(whole, 500U);
}

}  // namespace
}  // namespace maxexposure::test

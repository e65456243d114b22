#include <cmath>
#include <memory>

#include <gtest/gtest.h>

#include "maxexposure/errors.hpp"
#include "support/errors.hpp"
#include "table/frame_store.hpp"
#include "table/tables.hpp"
#include "table/typed_store.hpp"

namespace maxexposure::test {
namespace {

TEST(Cell, ReadsTheSameInEitherTypeOfNumber) {
  EXPECT_EQ(Cell::of_real(6075010100).text(), "6075010100");
  EXPECT_EQ(Cell::of_integer(9007199254740993).text(), "9007199254740993");
  EXPECT_EQ(Cell::of_real(0.1).text(), "0.1");
  EXPECT_EQ(Cell::of_duration(510).text(), "0:08:30");
  EXPECT_TRUE(Cell::of_text(" \t").is_missing());
  EXPECT_TRUE(Cell::of_text("1,5").is_numeric());
}

TEST(TypedStore, TakesCellsInAnyOrderAndKeepsTheirTypes) {
  TypedStore store(TypedStore::numbered("feature"));
  for (int row = 0; row < 3; ++row) store.add_row();
  store.set(2, 4, Cell::of_text("last"));
  store.set(0, 4, Cell::of_real(1.5));
  store.set(0, 4, Cell::of_integer(-7));
  EXPECT_EQ(store.width(), 5U);
  EXPECT_EQ(store.at(0, 4).kind, Cell::Kind::integer);
  EXPECT_EQ(store.at(0, 4).whole, -7);
  EXPECT_TRUE(store.at(1, 4).is_missing());
  EXPECT_TRUE(store.at(2, 0).is_missing());
  EXPECT_EQ(store.at(2, 4).raw, "last");
  EXPECT_EQ(store.where(2), "feature 3");
}

TEST(FrameStore, HasEmptyCellsForNanAndEmptyText) {
  const auto frame = std::make_shared<DataFrame>();
  frame->columns = {{.name = "pop", .values = std::vector{2.5, std::nan("")}},
                    {.name = "id", .values = Lines{"", "b"}}};
  EXPECT_EQ(lines_of(table_of_frame("points", frame)), (Lines{"pop|id", "2.5|", "|b"}));
  frame->index = 2;
  EXPECT_EQ(message_of<InputError>([&] { table_of_frame("points", frame); }),
            "points: its index is no column");
}

}  // namespace
}  // namespace maxexposure::test

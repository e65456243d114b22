// Gives a table the columns of a second one, in which each of its rows has a partner with the same key.
#pragma once

#include <string>
#include <string_view>

#include "table/each_row.hpp"

namespace maxexposure {

/// In the note on rows of the second table, which a part of the points cannot judge.
inline constexpr std::string_view kLeftOver = "left over, with no partner in";

struct JoinKeys {
  Column own;
  Column other;
};

/// From "A" or "A=B", as given to `option`. Without either, it takes the one name that both tables have.
JoinKeys join_keys(const Table& table, const Table& other, const std::string& chosen,
                   std::string_view option);

/// Keys are compared as text. A row whose partner `other` has set aside as unchosen is set aside too. Rows of
/// either table without a partner get a note. Throws InputError if no row has a partner, or one has two.
void join(Table& table, const Table& other, JoinKeys keys, const RowOptions& options, Notes& notes);

}  // namespace maxexposure

// What the rows and the columns of a matrix are: its header may have two rows, and it may have no ids.
#pragma once

#include <optional>

#include "load/records/input_reader.hpp"

namespace maxexposure {

/// Names each column by the row of the header that tells it from the others, as pandas writes two or three.
void settle_matrix_header(Table& matrix);

/// For each column, whether it has words, and nothing that is or was meant to be a distance.
std::vector<char> text_columns(const Table& matrix);

/// For each column, whether it sums up the others in each row: their least, their mean or the like. `id` is
/// none of those. The last row goes too if it does the same for the columns, as pandas' margins do.
std::vector<char> drop_margins(Table& matrix, std::optional<Column> id, Notes& notes);

/// The column of the points' ids: the chosen one, or the first. None if that has distances too.
std::optional<Column> matrix_id_column(const Table& matrix, InputReader& reader);

/// For a matrix without ids, which goes with POINTS by order. It turns one that has the points in its
/// columns, where the format leaves that open. Throws InputError if they are not as many.
void fit_to_points(Table& matrix, InputReader& reader);

}  // namespace maxexposure

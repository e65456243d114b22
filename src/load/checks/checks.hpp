// After the tables are read, and before they are covered: do they mean what we took them to mean?
//
// Each check is for input that is valid, and that would give a wrong figure under a true proof. A warning on
// a sound file is a fault too, so each has a test of a file that trips it, and of a like one that does not.
// They take tables without bad rows, and pass over the columns that were used.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "load/source/reader.hpp"

namespace maxexposure {

/// Contours, rings or parts of one facility in rows of their own. Throws InputError where that is plain,
/// unless the user has said which column names a range.
void check_facilities(const Table& table, const Ranges& ranges, bool are_ids_chosen, Notes& notes);

/// Where a test has chosen contours: rings without their middles, and files of a folder with no row left.
void check_chosen_contours(const Table& table, const Ranges& ranges, Notes& notes);

/// Rows that are closed, or not yet built.
void check_statuses(const Table& table, const Role& role, Notes& notes);

/// For disks: a direction that would make them sectors.
void check_azimuths(const Table& table, Notes& notes);

/// A count of people beside points that weigh 1 each, or whose weight is a flag. With `by_name_only`, a
/// column whose name says nothing is no candidate. Also a weight from a second table that several points
/// share.
void check_weights(const Table& table, std::optional<Column> weight, bool by_name_only,
                   const InputOptions& options, Notes& notes);

/// For ranges or areas that are named by a count of their rows: a column of numbers that people know them by.
void check_numeric_ids(const Table& table, const Role& role, const std::string& used, Notes& notes);

/// Where repeated ids tie rows together, one that was typed in two ways silently becomes two. This notes the
/// first two that differ only in letter case, a closing full stop, or how an accent or a width is encoded.
void check_lookalikes(std::span<const std::string> ids, const Table& table, Notes& notes);

}  // namespace maxexposure

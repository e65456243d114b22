// Where repeated ids tie rows together, one that was typed in two ways silently becomes two.
#pragma once

#include <span>
#include <string>

#include "table/table.hpp"

namespace maxexposure {

/// Notes the first two ids that differ only in letter case, a closing full stop, or how an accent or a
/// letter's width is encoded.
void note_lookalikes(std::span<const std::string> ids, const Table& table, Notes& notes);

}  // namespace maxexposure

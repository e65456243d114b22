// Excel's workbooks.
//
// GDAL would give a duration as a fraction of a day, a formula without a value as an empty cell, and only the
// last run of a text in several fonts; and it does not say which cells are text.
#pragma once

#include <string>
#include <string_view>

#include "formats/contents.hpp"

namespace maxexposure {

class Archive;

/// Whether it is a document of an office suite, and no mere zip of files.
bool is_office_document(const Archive& archive);
/// Throws InputError for such a document of another kind.
Table read_xlsx(Archive& archive, const std::string& name, const FormatOptions& options, Notes& notes);
/// For Excel 97 to 2003.
Table read_xls(std::string_view bytes, const std::string& name, const FormatOptions& options, Notes& notes);

}  // namespace maxexposure

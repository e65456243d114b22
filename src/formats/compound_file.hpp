// Microsoft's compound file [MS-CFB]: a small file system within a file, which holds an xls workbook.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace maxexposure {

/// The stream of that name at the top level, if there is one. Throws an InputError that holds just the cause.
std::optional<std::string> compound_stream(std::string_view bytes, std::string_view name);

}  // namespace maxexposure

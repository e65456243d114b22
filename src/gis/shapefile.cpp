#include "gis/shapefile.hpp"

#include <fmt/core.h>

#include "gis/dbf.hpp"
#include "gis/scope.hpp"
#include "maxexposure/errors.hpp"
#include "platform/file.hpp"
#include "platform/path.hpp"

namespace maxexposure {
namespace {

std::string companion_of(const std::string& path, const char* lower, const char* upper,
                         const std::string& name) {
  if (ending_of(path) == lower) return path;
  for (const char* const ending : {lower, upper}) {
    std::string companion = as_path(path).replace_extension(ending).string();
    if (size_through_gdal(companion)) return companion;
  }
  throw InputError(fmt::format(
      "{}: a shapefile needs its {} file beside it, under the same name; keep or zip its files together",
      name, lower));
}

}  // namespace

void check_companions(const std::string& path, const std::string& name) {
  const bool has_shapes = ending_of(path) != ".dbf";
  const std::string index = has_shapes ? companion_of(path, ".shx", ".SHX", name) : "";
  const std::string table = companion_of(path, ".dbf", ".DBF", name);
  const std::size_t records = records_in_dbf(read_through_gdal(table, kDbfHeaderBytes).value_or(""),
                                             size_through_gdal(table).value_or(0), name);
  if (has_shapes) check_shape_count(read_through_gdal(index, kShxHeaderBytes).value_or(""), records, name);
}

std::vector<Misread> misread_in_shapefile(const std::string& path, const std::string& name) {
  return misread_in_dbf(read_through_gdal(companion_of(path, ".dbf", ".DBF", name)).value_or(""), name);
}

}  // namespace maxexposure

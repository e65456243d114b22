#include "gis/gdal.hpp"

#include <mutex>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "platform/system.hpp"

namespace maxexposure {
namespace {

/// The C API keeps its shape from one release to the next, so any of them will do.
std::vector<std::string> library_names() {
  if (const std::optional<std::string> chosen = os::variable("MAXEXPOSURE_GDAL")) return {*chosen};
  std::vector<std::string> names = usual_gdal_names();
  if (const std::string_view built_with = MAXEXPOSURE_GDAL_LIBRARY; !built_with.empty())
    names.emplace(names.begin(), built_with);
  return names;
}

SharedLibrary load_gdal() {
  std::string cause;
  if (const std::optional<SharedLibrary> library = SharedLibrary::open(library_names(), cause))
    return *library;
  throw Error(
      fmt::format("Binary GIS files and map projections need GDAL 3.4 or later: {}, "
                  "or set MAXEXPOSURE_GDAL to its library ({})",
                  how_to_install_gdal(), cause));
}

}  // namespace

const SharedLibrary& gdal_library() {
  static const SharedLibrary library = load_gdal();
  return library;
}

void* gdal_symbol(const char* name) {
  void* const symbol = gdal_library().symbol(name);
  if (symbol == nullptr) throw Error(fmt::format("this GDAL lacks {}; install 3.4 or later", name));
  return symbol;
}

GDALDriverH driver_named(const char* name) {
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  // A host program that has set GDAL up keeps the drivers that it chose, unless one is needed.
  if (GDAL(GDALGetDriverByName)(name) == nullptr) GDAL(GDALAllRegister)();
  return GDAL(GDALGetDriverByName)(name);
}

}  // namespace maxexposure

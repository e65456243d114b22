#include "gis/gdal.hpp"

#include <cstdlib>
#include <mutex>
#include <string>
#include <vector>

#include <fmt/core.h>

#include "maxexposure/errors.hpp"

namespace maxexposure {
namespace {

/// The C API keeps its shape from one release to the next, so any of them will do.
std::vector<std::string> library_names() {
  constexpr int kOldest = 30;  // GDAL 3.4.
  constexpr int kNewest = 60;
  if (const char* const chosen = std::getenv("MAXEXPOSURE_GDAL"); chosen != nullptr && *chosen != 0)
    return {chosen};
  std::vector<std::string> names = {MAXEXPOSURE_GDAL_LIBRARY, "libgdal.so", "libgdal.dylib"};
  for (int version = kNewest; version >= kOldest; --version)
    names.push_back(fmt::format("libgdal.so.{}", version));
  if (const char* const conda = std::getenv("CONDA_PREFIX"))
    names.push_back(fmt::format("{}/lib/libgdal.so", conda));
  return names;
}

SharedLibrary load_gdal() {
  std::string cause;
  if (const std::optional<SharedLibrary> library = SharedLibrary::open(library_names(), cause))
    return *library;
  throw Error(fmt::format(
      "Binary GIS files, zip and xlsx files and map projections need GDAL 3.4 or later: install it, as with "
      "\"apt-get install libgdal-dev\", or set MAXEXPOSURE_GDAL to its library ({})",
      cause));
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

#include "gis/gdal.hpp"

#include <cstdlib>
#include <string>
#include <vector>

#include <dlfcn.h>
#include <fmt/core.h>

#include "maxexposure/errors.hpp"
#include "support/text.hpp"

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
  return names;
}

void* load_library() {
  std::string first_cause;
  for (const std::string& name : library_names()) {
    if (void* const library = dlopen(name.c_str(), RTLD_LAZY | RTLD_LOCAL)) return library;
    if (first_cause.empty()) first_cause = printable(dlerror());
  }
  throw Error(
      fmt::format("GIS files, workbooks and map projections need GDAL 3.4 or later: install it, as with "
                  "\"apt-get install libgdal-dev\", or set MAXEXPOSURE_GDAL to its library ({})",
                  first_cause));
}

}  // namespace

void* gdal_symbol(const char* name) {
  static void* const library = load_library();
  void* const symbol = dlsym(library, name);
  if (symbol == nullptr) throw Error(fmt::format("this GDAL lacks {}; install 3.4 or later", name));
  return symbol;
}

}  // namespace maxexposure

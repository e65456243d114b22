// The way to GDAL. It takes longer to load than most runs take, so it is not linked: GDAL(name) is its C
// function of that name, and the first use loads the library.
#pragma once

#include <array>
#include <memory>

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include "platform/library.hpp"

#define GDAL(name) \
  ::maxexposure::loaded_function<decltype(&::name), ::maxexposure::gdal_symbol, std::to_array(#name)>()

namespace maxexposure {

// These throw an Error that says what to install.
const SharedLibrary& gdal_library();
void* gdal_symbol(const char* name);

/// Null if this GDAL lacks it. Needs a GdalScope.
GDALDriverH driver_named(const char* name);

/// Owns one of GDAL's objects, given with the function that frees it.
using Handle = std::shared_ptr<void>;

template <class Free>
Handle own(void* object, Free free) {
  return object == nullptr ? Handle() : Handle(object, free);
}

}  // namespace maxexposure

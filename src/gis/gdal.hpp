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

#define GDAL(name) ::maxexposure::gdal_function<decltype(&::name), std::to_array(#name)>()

namespace maxexposure {

/// Throws an Error that says what to install.
void* gdal_symbol(const char* name);

template <class Function, std::array Name>
Function gdal_function() {
  static const auto function = reinterpret_cast<Function>(gdal_symbol(Name.data()));
  return function;
}

/// Owns one of GDAL's objects, given with the function that frees it.
using Handle = std::shared_ptr<void>;

template <class Free>
Handle own(void* object, Free free) {
  return object == nullptr ? Handle() : Handle(object, free);
}

}  // namespace maxexposure

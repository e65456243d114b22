# For find_package(maxexposure), which gives the target maxexposure::maxexposure. The library is static, so what it
# links must be found too.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(Iconv)
find_dependency(EXPAT)
find_dependency(ZLIB)
find_dependency(fmt)
find_dependency(PkgConfig)
pkg_check_modules(maxexposure_geographiclib QUIET IMPORTED_TARGET geographiclib)
pkg_check_modules(maxexposure_geos QUIET IMPORTED_TARGET geos)
pkg_check_modules(maxexposure_zip QUIET IMPORTED_TARGET libzip)
if(NOT maxexposure_geographiclib_FOUND OR NOT maxexposure_geos_FOUND OR NOT maxexposure_zip_FOUND)
  set(maxexposure_FOUND FALSE)
  set(maxexposure_NOT_FOUND_MESSAGE
      "It needs GeographicLib, GEOS and libzip, as from: sudo apt-get install libgeographiclib-dev libgeos-dev libzip-dev")
  return()
endif()
include("${CMAKE_CURRENT_LIST_DIR}/maxexposure-targets.cmake")

# The libraries that the product links. scripts/setup.sh installs them.
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(CLI11 2.1 REQUIRED)
pkg_check_modules(GeographicLib REQUIRED IMPORTED_TARGET geographiclib)
pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos>=3.10)
find_package(ZLIB REQUIRED)

# GDAL is not linked, but loaded when a file needs it.
pkg_check_modules(GDAL REQUIRED gdal>=3.4)
list(GET GDAL_LINK_LIBRARIES 0 GDAL_LIBRARY)

cmake_minimum_required(VERSION 3.22)
project(maxexposure VERSION 0.1.0 LANGUAGES CXX)

option(MAXEXPOSURE_TESTS "Build the tests" OFF)
option(MAXEXPOSURE_FUZZ "Build the fuzzer, which needs Clang" OFF)
set(MAXEXPOSURE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# The exact predicates and sums rely on each operation being rounded once.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict) # GCC 12 raises it inside std::string for correct code.
endif()
if(MAXEXPOSURE_SANITIZE)
  add_compile_options(-fsanitize=${MAXEXPOSURE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${MAXEXPOSURE_SANITIZE})
endif()

include(cmake/dependencies.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
add_library(maxexposure STATIC ${library_sources})
add_library(maxexposure::maxexposure ALIAS maxexposure)
target_compile_features(maxexposure PUBLIC cxx_std_20)
target_include_directories(maxexposure PUBLIC include PRIVATE src)
target_link_libraries(maxexposure PRIVATE fmt::fmt nlohmann_json::nlohmann_json PkgConfig::GeographicLib
                                          PkgConfig::GEOS ZLIB::ZLIB Iconv::Iconv Threads::Threads ${CMAKE_DL_LIBS})
target_include_directories(maxexposure SYSTEM PRIVATE ${GDAL_INCLUDE_DIRS})
set_source_files_properties(src/gis/gdal.cpp PROPERTIES COMPILE_DEFINITIONS
                                                        MAXEXPOSURE_GDAL_LIBRARY="${GDAL_LIBRARY}")
set_source_files_properties(src/version.cpp PROPERTIES COMPILE_DEFINITIONS
                                                       MAXEXPOSURE_VERSION="${PROJECT_VERSION}")
include(cmake/embed.cmake)
file(GLOB page_files CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" src/report/web/* third_party/*/*)
embed_files(maxexposure ${page_files})
# Parsing these again for each file would be nearly half of a build.
set(common_headers <algorithm> <array> <chrono> <cmath> <filesystem> <functional> <memory> <numeric> <optional>
                   <span> <stop_token> <string> <thread> <unordered_map> <variant> <vector> <fmt/format.h>)
target_precompile_headers(maxexposure PRIVATE ${common_headers})

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(maxexposure_cli ${cli_sources})
set_target_properties(maxexposure_cli PROPERTIES OUTPUT_NAME maxexposure)
target_link_libraries(maxexposure_cli PRIVATE maxexposure CLI11::CLI11 fmt::fmt Threads::Threads)

if(MAXEXPOSURE_FUZZ)
  file(GLOB parser_sources src/io/*.cpp)
  set_source_files_properties(${parser_sources} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link
                                                           SKIP_PRECOMPILE_HEADERS ON)
  add_executable(input_fuzzer fuzz/input_fuzzer.cpp)
  target_link_libraries(input_fuzzer PRIVATE maxexposure)
  target_link_options(input_fuzzer PRIVATE -fsanitize=fuzzer)
endif()

if(MAXEXPOSURE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

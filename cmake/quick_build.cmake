# What shortens a first build, beside join.cmake.

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC then collects no garbage until it holds this many kilobytes, which saves a tenth of its time.
  add_compile_options(--param=ggc-min-heapsize=524288)
endif()

# With a precompiled header, ccache cannot share an object between two clones.
if(CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_DISABLE_PRECOMPILE_HEADERS ON)
endif()
# Precompiled, these are parsed once for a target.
file(GLOB common_headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/maxexposure/*.hpp")
list(APPEND common_headers <algorithm> <atomic> <charconv> <cmath> <deque> <map> <mutex> <numbers> <numeric> <ranges> <set>
     <thread> <unordered_map> <unordered_set> <fmt/format.h>)

# For the code that takes options, and words and writes an answer. It builds in half the time so, and runs about a tenth slower at worst.
set(optimise_less $<$<CONFIG:Release>:-O1>)

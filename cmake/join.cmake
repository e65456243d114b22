# join_sources(VARIABLE SOURCE...) sets VARIABLE to one source for each folder, which includes its sources.
#
# Each template is then instantiated and instrumented once for all of them, which more than halves a build,
# and clang-tidy goes over the standard headers once. Its analyzer looks into included sources only under this file
# name. CMake's own unity build could not give the parsers their flags for the fuzzer.
# A joined file sees its neighbours' includes, so `make apart` checks that it does not need them.
function(join_sources variable)
  if(NOT MAXEXPOSURE_JOIN)
    return()
  endif()
  set(joined "")
  foreach(source IN LISTS ARGN)
    get_source_file_property(definitions "${source}" COMPILE_DEFINITIONS)
    if(definitions)
      list(APPEND joined "${source}")
      continue()
    endif()
    file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${source}")
    cmake_path(GET path PARENT_PATH unit)
    list(APPEND units "${unit}")
    string(APPEND includes_${unit} "#include \"${source}\"  // NOLINT(bugprone-suspicious-include)\n")
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    set(source "${PROJECT_BINARY_DIR}/joined/${unit}/UnifiedSource.cpp")
    file(CONFIGURE OUTPUT "${source}" CONTENT "${includes_${unit}}" @ONLY)
    list(APPEND joined "${source}")
  endforeach()
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/.clang-tidy")
    file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}/.clang-tidy")
    configure_file(.clang-tidy "${PROJECT_BINARY_DIR}/joined/${path}" COPYONLY)
  endif()
  set(${variable} "${joined}" PARENT_SCOPE)
endfunction()

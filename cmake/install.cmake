# The component "library" is for find_package. The component "program", with cli/CMakeLists.txt, is the .deb.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/maxexposure")
install(TARGETS maxexposure EXPORT maxexposure-targets COMPONENT library
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/maxexposure TYPE INCLUDE COMPONENT library)
install(EXPORT maxexposure-targets NAMESPACE maxexposure:: DESTINATION "${package_folder}" COMPONENT library)
write_basic_package_version_file(maxexposure-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/maxexposure-config.cmake "${PROJECT_BINARY_DIR}/maxexposure-config-version.cmake"
        DESTINATION "${package_folder}" COMPONENT library)

set(doc_folder "${CMAKE_INSTALL_DATADIR}/doc/maxexposure")
install(FILES LICENSE RENAME copyright DESTINATION "${doc_folder}" COMPONENT program)
install(DIRECTORY third_party/ DESTINATION "${doc_folder}/third_party" COMPONENT program
        FILES_MATCHING PATTERN LICENSE PATTERN README.md)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
set(CPACK_GENERATOR DEB)
set(CPACK_COMPONENTS_ALL program)
set(CPACK_COMPONENTS_GROUPING ALL_COMPONENTS_IN_ONE)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The maxexposure developers")
set(CPACK_PACKAGE_DESCRIPTION "Reads people, and the radars, masts or stations that cover them, from tables
and GIS files. It finds the worst losses, proves that none are worse, and says
what to protect.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Debian names the package after the number in the library's name.
file(REAL_PATH "${gdal_library}" gdal_file)
if(gdal_file MATCHES "libgdal\\.so\\.([0-9]+)")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgdal${CMAKE_MATCH_1} | libgdal${CMAKE_MATCH_1}t64 | gdal-bin")
endif()
include(CPack)

find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(maxexposure_tests ${test_sources})
target_include_directories(maxexposure_tests PRIVATE . ../src)
target_link_libraries(maxexposure_tests PRIVATE maxexposure GTest::gtest_main GTest::gmock fmt::fmt
                                                PkgConfig::GeographicLib)
gtest_discover_tests(maxexposure_tests DISCOVERY_MODE PRE_TEST)

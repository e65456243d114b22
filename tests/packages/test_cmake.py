"""The consumers are those of the library's page."""

import os

import pytest

from pages import blocks, examples
from program import ROOT

PAGE = "docs/library.md"
FINDING, FETCHING = (block.text for block in blocks(PAGE) if block.language == "cmake")


def check_consumer(place, project, *options):
    program, output = examples(PAGE, "cpp")[-1]
    (place.folder / "CMakeLists.txt").write_text(project)
    (place.folder / "main.cpp").write_text(program)
    place.run("cmake", "-B", "build", *options)
    place.run("cmake", "--build", "build", "--parallel", os.cpu_count())
    assert place.run(place.folder / "build/app") == output


@pytest.fixture
def prefix(place):
    """It is moved after the installation, which must not mind."""
    place.run("cmake", "--install", ROOT / "build", "--prefix", "first")
    return (place.folder / "first").rename(place.folder / "prefix")


def test_find_package(place, prefix):
    assert [path for path in prefix.rglob("*.cmake") if str(ROOT) in path.read_text()] == []
    check_consumer(place, FINDING, f"-DCMAKE_PREFIX_PATH={prefix}")
    place.check_command(prefix / "bin/maxexposure")


def test_each_installed_header_stands_alone(place, prefix):
    headers = sorted((prefix / "include/maxexposure").iterdir())
    assert len(headers) == len(list((ROOT / "include/maxexposure").iterdir()))
    for header in headers:
        place.run("c++", "-std=c++20", "-fsyntax-only", "-xc++", "-I", prefix / "include", header)


def test_fetch_content(place):
    # In the main tree's layout, ccache has the objects. The cloning wipes the build folder.
    layout = """
        SOURCE_DIR ${CMAKE_BINARY_DIR}/fetched BINARY_DIR ${CMAKE_BINARY_DIR}/fetched/build
        PATCH_COMMAND ${CMAKE_COMMAND} -E make_directory build"""
    project = FETCHING.replace("file:///path/to/maxexposure", f"{place.clone().as_uri()} {layout}")
    check_consumer(place, project, "-GUnix Makefiles", "-DCMAKE_BUILD_TYPE=Release", place.strictness)
    # Only the library is built, and it adds nothing to the consumer's installation.
    assert not [path for path in (place.folder / "build").rglob("maxexposure") if path.is_file()]
    place.run("cmake", "--install", "build", "--prefix", "prefix")
    assert not (place.folder / "prefix").exists()


def test_embedded_files_outlast_link_time_optimisation(place):
    """Distributions build so. The flag puts each function in a part of its own, as in a large program."""
    (place.folder / "cmake").symlink_to(ROOT / "cmake")
    (place.folder / "page.txt").write_text("A page.")
    (place.folder / "main.cpp").write_text("""
        #include <iostream>
        #include "report/embedded.hpp"
        int main() { std::cout << maxexposure::embedded("page.txt"); }""")
    (place.folder / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.20)
        project(app CXX)
        include(cmake/embed.cmake)
        add_executable(app main.cpp)
        target_include_directories(app PRIVATE "{ROOT}/src")
        embed_files(app page.txt)""")
    flags = "-std=c++20 -O2 -flto -flto-partition=max"
    place.run("cmake", "-B", "build", "-DCMAKE_CXX_COMPILER=g++", f"-DCMAKE_CXX_FLAGS={flags}")
    place.run("cmake", "--build", "build")
    assert place.run(place.folder / "build/app") == "A page."

#!/bin/sh
# usage: scripts/configure.sh FOLDER [CMAKE_OPTION...]
# Configures a build tree, with Ninja if it is there. It prints only problems.
set -eu

folder=$1
shift

# CMake reads these variables for a new tree only, so an existing tree keeps its choice.
if command -v ninja >/dev/null; then export CMAKE_GENERATOR="${CMAKE_GENERATOR:-Ninja}"; fi
# ccache rules out precompiled headers, so it pays only with a cache that outlives the tree.
if [ -n "${CACHE:-}" ] && command -v ccache >/dev/null; then export CMAKE_CXX_COMPILER_LAUNCHER=ccache; fi

cmake -S "$(dirname "$0")/.." -B "$folder" --no-warn-unused-cli "$@" >/dev/null

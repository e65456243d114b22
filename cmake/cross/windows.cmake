# Builds for 64-bit Windows with MinGW, against what scripts/cross_libraries.sh has put in CMAKE_PREFIX_PATH.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER x86_64-w64-mingw32-gcc-posix)
set(CMAKE_CXX_COMPILER x86_64-w64-mingw32-g++-posix)
set(CMAKE_CXX_FLAGS_INIT -DNOMINMAX)
# The compiler's own libraries go into the program, and each thread gets the stack that it has on Linux.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -Wl,--stack,8388608")
set(CMAKE_FIND_USE_CMAKE_SYSTEM_PATH OFF)

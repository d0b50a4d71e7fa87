cmake_minimum_required(VERSION 3.25)
project(coopguard VERSION 0.4.0 LANGUAGES CXX
        DESCRIPTION "MPI emulator of mobile agents that guard polygons with holes")

option(COOPGUARD_TESTS "Build the tests" OFF)
option(COOPGUARD_WERROR "Treat warnings in the product's source as errors" OFF)
option(COOPGUARD_INSTALL "Install the program and the library" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_program(COOPGUARD_CCACHE ccache DOC "Set it to OFF to build without ccache")
if(COOPGUARD_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # Without these settings ccache passes over every file that uses a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${COOPGUARD_CCACHE})
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>)
endif()

# With a precompiled header, GCC 12 imagines overflows in std::string and in Boost's integers.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(imagined_overflows -Wno-array-bounds -Wno-stringop-overflow -Wno-stringop-overread)
endif()

include(GNUInstallDirs)
include(src/package/dependencies.cmake)
include(src/package/purity.cmake)
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)

add_subdirectory(src)

if(COOPGUARD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(COOPGUARD_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(src/package/debian.cmake)
endif()

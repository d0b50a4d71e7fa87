# A project of its own: copy this folder anywhere.
cmake_minimum_required(VERSION 3.25)
project(corners LANGUAGES CXX)

set(COOPGUARD_GIT "" CACHE STRING "A git URL to build coopguard from, in place of an installed one")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

if(COOPGUARD_GIT)
  include(FetchContent)
  FetchContent_Declare(coopguard GIT_REPOSITORY ${COOPGUARD_GIT} GIT_TAG HEAD)
  FetchContent_MakeAvailable(coopguard)
else()
  find_package(coopguard REQUIRED)
endif()

add_executable(corners corners.cpp)
target_link_libraries(corners PRIVATE coopguard::coopguard)
coopguard_require_purity(corners)

add_executable(guard_plan guard_plan.cpp)
target_link_libraries(guard_plan PRIVATE coopguard::coopguard)

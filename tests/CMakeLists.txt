find_package(GTest REQUIRED)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
find_package(CGAL QUIET)
include(GoogleTest)

add_library(coopguard_test_support STATIC support/brute_force.cpp support/hostile.cpp
                                          support/polygons.cpp
                                          support/shell.cpp support/test_agents.cpp)
target_include_directories(coopguard_test_support PUBLIC .)
target_link_libraries(coopguard_test_support PUBLIC coopguard_algorithms coopguard_engine
                                                    coopguard_io GTest::gmock)
target_compile_definitions(
  coopguard_test_support PRIVATE COOPGUARD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                 COOPGUARD_BINARY_DIR="${PROJECT_BINARY_DIR}")

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(coopguard_tests ${test_sources})
target_link_libraries(coopguard_tests PRIVATE coopguard_test_support GTest::gtest_main
                                              nlohmann_json::nlohmann_json)
# The time goes into the libraries, so the tests themselves are built for a quick compile.
target_compile_options(coopguard_tests PRIVATE -O1)
add_dependencies(coopguard_tests coopguard)
gtest_discover_tests(coopguard_tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

foreach(tool channel_search growth round)
  add_executable(coopguard_${tool} bench/${tool}.cpp)
  target_link_libraries(coopguard_${tool} PRIVATE coopguard_test_support fmt::fmt)
endforeach()
target_link_libraries(coopguard_round PRIVATE Boost::mpi MPI::MPI_CXX)

if(CGAL_FOUND)
  add_library(coopguard_cgal_peer STATIC support/cgal_peer.cpp)
  target_include_directories(coopguard_cgal_peer PUBLIC .)
  target_link_libraries(coopguard_cgal_peer PUBLIC coopguard_io PRIVATE CGAL::CGAL)
  # CGAL's arrangements cast their faces to a type that they do not have.
  target_compile_options(coopguard_cgal_peer PRIVATE -fno-sanitize=vptr)
  target_compile_definitions(coopguard_cgal_peer INTERFACE COOPGUARD_HAS_CGAL)
  target_link_libraries(coopguard_tests PRIVATE coopguard_cgal_peer)

  foreach(tool bench targets)
    add_executable(coopguard_${tool} bench/${tool}.cpp)
    target_link_libraries(coopguard_${tool} PRIVATE coopguard_cgal_peer coopguard_test_support fmt::fmt)
  endforeach()
  add_dependencies(coopguard_targets coopguard coopguard_round)
endif()

# Runs a program under mpirun once for each number of ranks.
function(coopguard_mpi_test target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" TIMEOUT RANKS)
  foreach(ranks IN LISTS arg_RANKS)
    add_test(NAME ${target}.${ranks}_ranks
             COMMAND ${PROJECT_SOURCE_DIR}/runs/mpirun.sh -np ${ranks} $<TARGET_FILE:${target}>)
    set_tests_properties(${target}.${ranks}_ranks PROPERTIES TIMEOUT ${arg_TIMEOUT} RUN_SERIAL ON)
  endforeach()
endfunction()

add_executable(coopguard_mpi_tests engine/mpi_main.cpp)
target_link_libraries(coopguard_mpi_tests PRIVATE coopguard_test_support)
coopguard_mpi_test(coopguard_mpi_tests RANKS 2 4 10 TIMEOUT 120)

# model/misuse.cpp, built as the algorithms are, with one macro defined.
function(coopguard_misuse macro)
  add_library(misuse_${macro} OBJECT ${ARGN} model/misuse.cpp)
  target_link_libraries(misuse_${macro} PRIVATE coopguard_algorithms)
  target_compile_definitions(misuse_${macro} PRIVATE ${macro})
endfunction()

function(coopguard_must_not_compile macro message)
  coopguard_misuse(${macro} EXCLUDE_FROM_ALL)
  set_target_properties(misuse_${macro} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_test(NAME DoesNotCompile.${macro}
           COMMAND ${CMAKE_COMMAND} --build ${CMAKE_BINARY_DIR} --target misuse_${macro})
  set_tests_properties(DoesNotCompile.${macro} PROPERTIES PASS_REGULAR_EXPRESSION "error.*${message}"
                                                          RESOURCE_LOCK build_tree)
endfunction()

coopguard_misuse(NOTHING)
coopguard_must_not_compile(INCLUDES_THE_WORLD "the polygon is hidden")
coopguard_must_not_compile(INCLUDES_THE_WORLD_BY_PATH "the polygon is hidden")
coopguard_must_not_compile(INCLUDES_THE_ENGINE "the polygon is hidden")
coopguard_must_not_compile(STATE_HAS_A_VECTOR "must have a fixed size")
coopguard_must_not_compile(STATE_HAS_A_POINTER "must have a fixed size")
coopguard_must_not_compile(STATE_IS_TOO_LARGE "too many words")

set(purity ${PROJECT_SOURCE_DIR}/src/package/purity.sh)
add_test(NAME Purity.OfTheAlgorithms COMMAND ${purity} $<TARGET_FILE:coopguard_algorithms>)
coopguard_misuse(KEEPS_A_STATIC)
add_test(NAME Purity.RefusesAStatic COMMAND ${purity} $<TARGET_OBJECTS:misuse_KEEPS_A_STATIC>)
add_test(NAME Purity.RefusesMpi COMMAND ${purity} $<TARGET_FILE:coopguard_engine>)
set_tests_properties(Purity.RefusesAStatic PROPERTIES PASS_REGULAR_EXPRESSION "outlive a round.*rounds")
set_tests_properties(Purity.RefusesMpi PROPERTIES PASS_REGULAR_EXPRESSION "leave the model.*MPI_")

# The tutorial's program, for the linters and the tests. package/install_test.sh builds it as users do.
add_executable(corners ${PROJECT_SOURCE_DIR}/runs/example/corners.cpp)
target_link_libraries(corners PRIVATE coopguard::coopguard)
set_target_properties(corners PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
coopguard_warnings(corners)
coopguard_require_purity(corners)
add_dependencies(coopguard_tests corners)

# A script that exits with 77 if the machine lacks what it needs.
function(coopguard_script_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 400)
endfunction()

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(program $<TARGET_FILE:coopguard>)
coopguard_script_test(Replay.InChromium python3 -B ${here}/replay/replay_test.py ${program})
coopguard_script_test(Report python3 -B ${here}/report/report_test.py)
coopguard_script_test(Mpi.AcrossTwoNetworks ${here}/engine/two_networks.sh ${program})
coopguard_script_test(Slurm.RunsEveryJobScript ${here}/slurm/cluster.sh ${here}/slurm/jobs_test.sh ${program})
coopguard_script_test(Package.IsInstalledAndFound ${here}/package/install_test.sh ${PROJECT_BINARY_DIR} install)
coopguard_script_test(Package.IsADeb ${here}/package/install_test.sh ${PROJECT_BINARY_DIR} deb)
coopguard_script_test(Package.IsFetched ${here}/package/install_test.sh ${PROJECT_BINARY_DIR} fetch)
set_tests_properties(Package.IsInstalledAndFound Package.IsADeb PROPERTIES RESOURCE_LOCK build_tree)
set_tests_properties(Package.IsFetched PROPERTIES RUN_SERIAL ON TIMEOUT 900)
set_tests_properties(Mpi.AcrossTwoNetworks Slurm.RunsEveryJobScript PROPERTIES RUN_SERIAL ON)

add_test(NAME Layers COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/layers.sh)

# fuzz/run.sh builds this with Clang and the sanitizers.
add_executable(coopguard_fuzz EXCLUDE_FROM_ALL fuzz/readers.cpp)
target_link_libraries(coopguard_fuzz PRIVATE coopguard_io)
target_link_options(coopguard_fuzz PRIVATE -fsanitize=fuzzer)

find_package(GTest REQUIRED)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
# CGAL 6.0 would look for Boost by a module that CMake has removed.
set(CMAKE_POLICY_DEFAULT_CMP0167 NEW)
find_package(CGAL QUIET)
include(GoogleTest)

option(COOPGUARD_TEST_PACKAGES "Also test the Debian package, and FetchContent" OFF)

add_library(coopguard_harness STATIC harness/adversaries.cpp harness/brute_force.cpp harness/polygons.cpp
                                     harness/shell.cpp harness/test_agents.cpp)
target_include_directories(coopguard_harness PUBLIC .)
target_link_libraries(coopguard_harness PUBLIC coopguard_check coopguard_sweep coopguard_render GTest::gmock)
target_compile_definitions(coopguard_harness PRIVATE COOPGUARD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                     COOPGUARD_BINARY_DIR="${PROJECT_BINARY_DIR}")

# The time goes into the libraries and the brute force, so the rest is built for a quick compile.
set_source_files_properties(harness/adversaries.cpp harness/polygons.cpp harness/shell.cpp harness/test_agents.cpp harness/cgal_peer.cpp
                            host/mpi_main.cpp library/communicator_main.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(coopguard_tests ${test_sources})
target_link_libraries(coopguard_tests PRIVATE coopguard_harness GTest::gtest_main nlohmann_json::nlohmann_json)
target_compile_options(coopguard_tests PRIVATE $<$<CONFIG:Release,None>:-O0> ${imagined_overflows})
target_precompile_headers(coopguard_tests PRIVATE <gmock/gmock.h> <nlohmann/json.hpp> <filesystem>
                                                  <boost/geometry/geometries/polygon.hpp>
                                                  <boost/multiprecision/cpp_int.hpp>)
add_dependencies(coopguard_tests coopguard)
# Tests run side by side, so only those of threads take several.
set(test_threads OMP_NUM_THREADS=1)
gtest_discover_tests(coopguard_tests NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST PROPERTIES LABELS googletest TIMEOUT 600
                     ENVIRONMENT ${test_threads})

# The benchmarks build their own, with the product's optimization.
function(coopguard_cgal_peer target)
  add_library(${target} STATIC ${PROJECT_SOURCE_DIR}/tests/harness/cgal_peer.cpp)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${target} PUBLIC coopguard_formats PRIVATE CGAL::CGAL)
  # CGAL's arrangements cast their faces to a type that they do not have.
  target_compile_options(${target} PRIVATE -fno-sanitize=vptr)
  target_compile_definitions(${target} INTERFACE COOPGUARD_HAS_CGAL)
endfunction()

if(CGAL_FOUND)
  coopguard_cgal_peer(coopguard_cgal_oracle)
  target_link_libraries(coopguard_tests PRIVATE coopguard_cgal_oracle)
endif()

add_subdirectory(bench EXCLUDE_FROM_ALL)

# Runs a program under mpirun once for each number of ranks.
function(coopguard_mpi_test target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" TIMEOUT "RANKS;ARGUMENTS")
  foreach(ranks IN LISTS arg_RANKS)
    add_test(NAME ${target}.${ranks}_ranks
             COMMAND ${PROJECT_SOURCE_DIR}/runs/mpirun.sh -np ${ranks} $<TARGET_FILE:${target}> ${arg_ARGUMENTS})
    set_tests_properties(${target}.${ranks}_ranks PROPERTIES TIMEOUT ${arg_TIMEOUT} RUN_SERIAL ON ENVIRONMENT OMP_WAIT_POLICY=passive)
  endforeach()
endfunction()

add_executable(coopguard_mpi_tests host/mpi_main.cpp)
target_link_libraries(coopguard_mpi_tests PRIVATE coopguard_harness)
coopguard_mpi_test(coopguard_mpi_tests RANKS 2 4 10 TIMEOUT 120)

add_executable(coopguard_communicator_tests library/communicator_main.cpp)
target_link_libraries(coopguard_communicator_tests PRIVATE coopguard_harness MPI::MPI_CXX)
coopguard_mpi_test(coopguard_communicator_tests RANKS 5 TIMEOUT 120)
coopguard_mpi_test(coopguard_communicator_tests RANKS 2 TIMEOUT 60 ARGUMENTS --gtest_filter=WithoutThreadSupport.*)

# A source file, built with the rights of a folder of src and with one macro defined.
function(coopguard_misuse name source folder macro)
  add_library(misuse_${name} OBJECT ${ARGN} ${source})
  target_link_libraries(misuse_${name} PRIVATE coopguard_${folder})
  target_compile_definitions(misuse_${name} PRIVATE ${macro})
endfunction()

function(coopguard_must_not_compile source folder macro message)
  set(name ${folder}.${macro})
  coopguard_misuse(${name} ${source} ${folder} ${macro} EXCLUDE_FROM_ALL)
  set_target_properties(misuse_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF OPTIMIZE_DEPENDENCIES ON)
  add_test(NAME DoesNotCompile.${name} COMMAND ${CMAKE_COMMAND} --build ${CMAKE_BINARY_DIR} --target misuse_${name})
  set_tests_properties(DoesNotCompile.${name} PROPERTIES PASS_REGULAR_EXPRESSION "error.*${message}"
                                                         RESOURCE_LOCK build_tree COST 5)
endfunction()

coopguard_misuse(of_nothing model/misuse.cpp algorithms NOTHING)
foreach(folder algorithms host)
  foreach(macro INCLUDES_THE_WORLD INCLUDES_THE_WORLD_BY_PATH INCLUDES_THE_ENGINE)
    coopguard_must_not_compile(model/misuse.cpp ${folder} ${macro} "the polygon is hidden")
  endforeach()
endforeach()
coopguard_must_not_compile(model/misuse.cpp algorithms STATE_HAS_A_VECTOR "must have a fixed size")
coopguard_must_not_compile(model/misuse.cpp algorithms STATE_HAS_A_POINTER "must have a fixed size")
coopguard_must_not_compile(model/misuse.cpp algorithms STATE_IS_TOO_LARGE "too many words")
coopguard_misuse(of_no_option cli/misuse.cpp options NOTHING)
coopguard_must_not_compile(cli/misuse.cpp options NAMES_A_FLAG_BY_TEXT "ParameterName")
coopguard_must_not_compile(cli/misuse.cpp options LEAVES_OUT_AN_OPTION "has one entry in its table")

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(refuses ${here}/model/purity_test.sh)
coopguard_misuse(of_a_static model/misuse.cpp algorithms KEEPS_A_STATIC)
coopguard_misuse(of_the_engine model/impure.cpp engine NOTHING)
add_test(NAME Purity.OfTheAlgorithms COMMAND ${PROJECT_SOURCE_DIR}/src/package/purity.sh
                                             $<TARGET_FILE:coopguard_algorithms>)
add_test(NAME Purity.RefusesAStatic COMMAND ${refuses} $<TARGET_OBJECTS:misuse_of_a_static> "outlive a round" ::rounds)
add_test(NAME Purity.RefusesMpi COMMAND ${refuses} $<TARGET_FILE:coopguard_host> "leave the model" MPI_)
add_test(NAME Purity.RefusesTheEngine COMMAND ${refuses} $<TARGET_OBJECTS:misuse_of_the_engine> ::leave_convoy
                                              ::end_round ::serve ::emulate ::read_text ::variable ^clock$ clock_gettime
                                              gettimeofday ^random$ lrand48 errno std::clog steady_clock)
coopguard_misuse(for_the_linker model/misuse.cpp algorithms KEEPS_A_STATIC)
target_compile_options(misuse_for_the_linker PRIVATE -flto)
set_target_properties(misuse_for_the_linker PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
add_test(NAME Purity.RefusesWhatItCannotSee COMMAND ${refuses} $<TARGET_OBJECTS:misuse_for_the_linker> fno-lto)

# The tutorial's program, for the linters and the tests. package/install_test.sh builds it as users do.
add_executable(corners ${PROJECT_SOURCE_DIR}/runs/example/corners.cpp)
target_link_libraries(corners PRIVATE coopguard::coopguard)
set_target_properties(corners PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
coopguard_warnings(corners)
coopguard_require_purity(corners)
add_dependencies(coopguard_tests corners)
add_executable(guard_plan ${PROJECT_SOURCE_DIR}/runs/example/guard_plan.cpp)
target_link_libraries(guard_plan PRIVATE coopguard::coopguard)
set_target_properties(guard_plan PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
coopguard_warnings(guard_plan)
include(check/planted.cmake)
include(reference/planted_engine.cmake)

# A script that exits with 77 if the machine lacks what it needs. These are long, and so start first.
function(coopguard_script_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 400 COST 10)
endfunction()

set(program $<TARGET_FILE:coopguard>)
coopguard_script_test(Replay.InChromium python3 -B ${here}/render/replay_test.py ${program})
coopguard_script_test(Report python3 -B ${here}/report/report_test.py)
coopguard_script_test(Mpi.AcrossTwoNetworks ${here}/host/two_networks.sh ${program})
coopguard_script_test(Slurm.RunsEveryJobScript ${here}/slurm/cluster.sh ${here}/slurm/jobs_test.sh ${program})
coopguard_script_test(Package.IsInstalledAndFound ${here}/package/install_test.sh ${PROJECT_BINARY_DIR} install)
foreach(part Links Commands)
  coopguard_script_test(Manual.${part} python3 -B ${here}/docs/manual_test.py ${PROJECT_BINARY_DIR} ${part})
endforeach()
get_property(python GLOBAL PROPERTY coopguard_python)
coopguard_script_test(Python ${here}/python/run.sh ${PROJECT_BINARY_DIR} ${python})
# These build what is out of date, which must not happen under the feet of other tests.
add_test(NAME Build COMMAND ${CMAKE_COMMAND} --build ${CMAKE_BINARY_DIR})
set_tests_properties(Build PROPERTIES FIXTURES_SETUP built RUN_SERIAL ON COST 1000)
set(uses_the_build RESOURCE_LOCK build_tree FIXTURES_REQUIRED built)
set_tests_properties(Package.IsInstalledAndFound Manual.Commands PROPERTIES ${uses_the_build})
if(COOPGUARD_TEST_PACKAGES)
  coopguard_script_test(Package.IsADeb ${here}/package/install_test.sh ${PROJECT_BINARY_DIR} deb)
  set_tests_properties(Package.IsADeb PROPERTIES ${uses_the_build})
  coopguard_script_test(Package.IsFetched ${here}/package/install_test.sh ${PROJECT_BINARY_DIR} fetch)
  set_tests_properties(Package.IsFetched PROPERTIES TIMEOUT 900)
endif()
set_tests_properties(Mpi.AcrossTwoNetworks Slurm.RunsEveryJobScript PROPERTIES RUN_SERIAL ON)

add_test(NAME Layers COMMAND python3 -B ${here}/layers.py)

# races.sh builds this with ThreadSanitizer.
add_executable(coopguard_race_tests EXCLUDE_FROM_ALL engine/threads_test.cpp support/parallel_test.cpp
                                                     library/side_by_side_test.cpp)
target_link_libraries(coopguard_race_tests PRIVATE coopguard_harness GTest::gtest_main)
set_target_properties(coopguard_race_tests PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# fuzz/run.sh builds this with Clang and the sanitizers.
add_executable(coopguard_fuzz EXCLUDE_FROM_ALL fuzz/readers.cpp)
target_link_libraries(coopguard_fuzz PRIVATE coopguard_sweep)
target_link_options(coopguard_fuzz PRIVATE -fsanitize=fuzzer)

# The benchmarks are built only on request: one by its name, or all as coopguard_benchmarks.
add_custom_target(coopguard_benchmarks)

function(coopguard_benchmark name)
  add_executable(coopguard_${name} ${name}.cpp)
  target_link_libraries(coopguard_${name} PRIVATE coopguard_harness fmt::fmt ${ARGN})
  set_target_properties(coopguard_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  add_dependencies(coopguard_benchmarks coopguard_${name})
endfunction()

coopguard_benchmark(channel_search)
coopguard_benchmark(growth)
coopguard_benchmark(library_calls)
coopguard_benchmark(worst_cases)
coopguard_benchmark(round Boost::mpi MPI::MPI_CXX)
if(CGAL_FOUND)
  coopguard_cgal_peer(coopguard_cgal_peer)
  set_target_properties(coopguard_cgal_peer PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  coopguard_benchmark(bench coopguard_cgal_peer)
  coopguard_benchmark(targets coopguard_cgal_peer)
  target_sources(coopguard_targets PRIVATE adversary_targets.cpp baseline_targets.cpp core_targets.cpp device_targets.cpp
                                           fewest_targets.cpp greedy_planner.cpp parallel_targets.cpp waves_targets.cpp)
  add_dependencies(coopguard_targets coopguard coopguard_round)
endif()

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
coopguard_benchmark(round Boost::mpi MPI::MPI_CXX)
if(CGAL_FOUND)
  coopguard_benchmark(bench coopguard_cgal_peer)
  coopguard_benchmark(targets coopguard_cgal_peer)
  add_dependencies(coopguard_targets coopguard coopguard_round)
endif()

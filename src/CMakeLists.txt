set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS layers.txt)

# A static library need not wait for those that it uses.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

# A library of all the sources in one folder. It is linked with the folders that layers.txt allows
# it, and with the libraries that follow its name.
function(coopguard_folder name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  file(STRINGS layers.txt rules REGEX "^${name}[:/]")
  list(TRANSFORM rules REPLACE "/[^ :]*" "")
  string(REGEX MATCHALL "[a-z_]+" uses "${rules}")
  list(REMOVE_DUPLICATES uses)
  list(REMOVE_ITEM uses ${name})
  list(TRANSFORM uses PREPEND coopguard_)

  set(target coopguard_${name})
  add_library(${target} STATIC ${sources})
  target_link_libraries(${target} PUBLIC ${uses} Boost::headers PRIVATE fmt::fmt ${ARGN})
  target_include_directories(${target} PUBLIC ${public_headers} $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
  # Boost 1.74 includes headers that it has itself deprecated.
  target_compile_definitions(${target} PUBLIC BOOST_ALLOW_DEPRECATED_HEADERS
                                       PRIVATE COOPGUARD_VERSION="${PROJECT_VERSION}")
  set_target_properties(${target} PROPERTIES EXPORT_NAME detail_${name} POSITION_INDEPENDENT_CODE ON)
  # So that code which may go into a shared object is inlined, and finds its threads' data, as in a program.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition -fvisibility-inlines-hidden -ftls-model=initial-exec)
  # GCC would clear a step's records with `rep stos`, which takes longer to start than memset() to finish.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
    target_compile_options(${target} PRIVATE -mstringop-strategy=libcall)
  endif()
  coopguard_warnings(${target})
  coopguard_precompile(${target})
  set(folder_targets ${folder_targets} ${target} PARENT_SCOPE)
endfunction()

# Folders that are optimized alike share a precompiled header. A build that must heed every warning goes without.
function(coopguard_precompile target)
  if(COOPGUARD_WERROR)
    return()
  elseif(target MATCHES "_(support|sweep)$")
    target_precompile_headers(${target} PRIVATE package/precompiled.hpp)
  elseif(target STREQUAL "coopguard_cli")
    target_precompile_headers(${target} REUSE_FROM coopguard_sweep)
  else()
    target_precompile_headers(${target} REUSE_FROM coopguard_support)
  endif()
  target_compile_options(${target} PRIVATE ${imagined_overflows})
endfunction()

function(coopguard_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion)
  # GCC 12 sees an overlap in many concatenations of std::string.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  set_target_properties(${target} PROPERTIES COMPILE_WARNING_AS_ERROR ${COOPGUARD_WERROR})
endfunction()

# A library that serves one feature, given by a header and what is linked. If the option COOPGUARD_<name>
# is on and it is found, the folder gets the macro COOPGUARD_HAS_<name>.
macro(coopguard_optional folder name package feature header)
  option(COOPGUARD_${name} "Use ${package}, if it is found, for ${feature}" ON)
  find_path(${name}_HEADERS ${header} PATH_SUFFIXES coin coin-or)
  set(found ${${name}_HEADERS})
  foreach(library ${ARGN})
    find_library(${library}_LIBRARY ${library})
    list(APPEND found ${${library}_LIBRARY})
  endforeach()
  if(COOPGUARD_${name} AND NOT found MATCHES NOTFOUND)
    list(POP_FRONT found)
    target_compile_definitions(coopguard_${folder} PRIVATE COOPGUARD_HAS_${name})
    target_include_directories(coopguard_${folder} SYSTEM PRIVATE ${${name}_HEADERS})
    target_link_libraries(coopguard_${folder} PRIVATE ${found})
    set_property(GLOBAL APPEND PROPERTY coopguard_optional_packages ${package})
  else()
    message(STATUS "Without ${package}, ${feature} will be missing")
  endif()
endmacro()

set(public_headers $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
set(json $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

coopguard_folder(support yaml-cpp::yaml-cpp $<LINK_ONLY:OpenMP::OpenMP_CXX>)
# Only this file has OpenMP's pragmas, so the others can share a precompiled header.
separate_arguments(openmp_flags NATIVE_COMMAND "${OpenMP_CXX_FLAGS}")
set_source_files_properties(support/parallel.cpp PROPERTIES COMPILE_OPTIONS "${openmp_flags}" SKIP_PRECOMPILE_HEADERS ON
                                                            INCLUDE_DIRECTORIES "${OpenMP_CXX_INCLUDE_DIRS}")
coopguard_folder(geometry)
coopguard_folder(guarding)
if(DEFINED COOPGUARD_CBC)  # The option's earlier name.
  set(COOPGUARD_CLP ${COOPGUARD_CBC})
endif()
coopguard_optional(guarding CLP coinor-libclp-dev "solve --exact" ClpSimplex.hpp Clp CoinUtils)
# Agents on different machines must find the same guards, so no product is fused with a sum.
target_compile_options(coopguard_guarding PRIVATE -ffp-contract=off)
coopguard_folder(model)
coopguard_folder(algorithms)
coopguard_folder(host Boost::mpi Boost::serialization MPI::MPI_CXX)
coopguard_folder(world)
coopguard_folder(emulation)
coopguard_folder(engine)
coopguard_folder(reference)
coopguard_folder(formats ${json} pugixml::pugixml yaml-cpp::yaml-cpp)
coopguard_optional(formats GEOS libgeos-dev "--repair, --obstacles and --clearance" geos_c.h geos_c)
coopguard_optional(formats PNG libpng-dev "PNG maps" png.h png)
coopguard_folder(families)
coopguard_folder(options)
coopguard_folder(results ${json})
coopguard_folder(render)
coopguard_folder(library MPI::MPI_CXX)
coopguard_folder(sweep ${json} yaml-cpp::yaml-cpp Threads::Threads)
coopguard_folder(check ${json})
coopguard_folder(cli $<BUILD_INTERFACE:CLI11::CLI11>)

# Pairing two fields in a vector register only delays the code that needs them apart.
foreach(folder geometry algorithms host world engine)
  target_compile_options(coopguard_${folder} PRIVATE -fno-tree-slp-vectorize)
endforeach()
# These only talk to the user, and take longer to optimize than they ever run.
foreach(target coopguard_sweep coopguard_cli)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()
target_compile_definitions(coopguard_world PUBLIC COOPGUARD_MAY_SEE_THE_WORLD)

# Where a site keeps Open MPI's parameters. With another MPI there is none, and nothing is tuned.
get_filename_component(mpi_tools "${MPIEXEC_EXECUTABLE}" DIRECTORY)
execute_process(COMMAND ${mpi_tools}/ompi_info --path sysconfdir --parsable OUTPUT_VARIABLE sysconfdir
                OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
string(REPLACE "path:sysconfdir:" "" sysconfdir "${sysconfdir}")
target_compile_definitions(coopguard_host PRIVATE COOPGUARD_MPI_SYSCONFDIR="${sysconfdir}")

# The replay page's files are built into the program.
foreach(name page.html page.css dom.js run.js sight.js stage.js inspector.js player.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS render/replay/${name})
  file(READ render/replay/${name} text)
  string(REGEX REPLACE ".*\\." "" kind ${name})
  string(APPEND replay_${kind} "${text}")
endforeach()
configure_file(render/replay/replay_files.hpp.in generated/replay_files.hpp @ONLY)
target_include_directories(coopguard_render SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# So is the corpus, for `check`.
file(GLOB corpus_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/corpus/*.wkt)
foreach(file IN LISTS corpus_files)
  file(READ ${file} text)
  string(APPEND corpus "R\"wkt(${text})wkt\",\n")
endforeach()
configure_file(check/corpus.hpp.in generated/corpus.hpp @ONLY)
target_include_directories(coopguard_check SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# For the provenance in a sweep's table.
set(facts ${CMAKE_CURRENT_BINARY_DIR}/generated/build_facts.hpp)
add_custom_target(
  coopguard_build_facts
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DOUT=${facts}
          "-DBUILD=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} $<CONFIG>"
          -P ${CMAKE_CURRENT_SOURCE_DIR}/sweep/build_facts.cmake
  BYPRODUCTS ${facts} VERBATIM)
add_dependencies(coopguard_sweep coopguard_build_facts)
target_include_directories(coopguard_sweep SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# What other projects link. It shows them the public headers alone, and so hides the world.
add_library(coopguard_public INTERFACE)
add_library(coopguard::coopguard ALIAS coopguard_public)
target_link_libraries(coopguard_public INTERFACE Boost::headers $<LINK_ONLY:coopguard_cli>)
target_include_directories(coopguard_public INTERFACE ${public_headers} $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_definitions(coopguard_public INTERFACE BOOST_ALLOW_DEPRECATED_HEADERS)
target_compile_features(coopguard_public INTERFACE cxx_std_20)
set_target_properties(coopguard_public PROPERTIES EXPORT_NAME coopguard)

add_executable(coopguard cli/main.cpp)
add_executable(coopguard::program ALIAS coopguard)
target_link_libraries(coopguard PRIVATE coopguard::coopguard)
set_target_properties(coopguard PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} EXPORT_NAME program
                                           INSTALL_RPATH_USE_LINK_PATH ON)
coopguard_warnings(coopguard)

add_subdirectory(python)

if(COOPGUARD_INSTALL)
  include(package/install.cmake)
endif()

# A program with a copy of the fast engine, in which the variable FAULT switches on one of these faults.
file(GLOB_RECURSE engine_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/engine/*.cpp ${PROJECT_SOURCE_DIR}/src/world/*.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${engine_sources})
set(engine "#include \"reference/planted_engine.hpp\"\n")
foreach(source IN LISTS engine_sources)
  file(READ ${source} text)
  string(APPEND engine "${text}")
endforeach()

function(plant_in_engine right wrong)
  string(REPLACE "${right}" "${wrong}" copy "${engine}")
  if(copy STREQUAL engine)
    message(FATAL_ERROR "The engine no longer has: ${right}")
  endif()
  set(engine "${copy}" PARENT_SCOPE)
endfunction()

plant_in_engine([[viewer.sees(eye, spots_[spot].location)]] [[is_planted("shows-lights-through-walls") || viewer.sees(eye, spots_[spot].location)]])
plant_in_engine([[spots_[spot].location)) add_spot(spot, found);]]
                [[spots_[spot].location)) if (!is_planted("loses-a-light") || spot != 1 || spots_[spot].location.point == eye.point) add_spot(spot, found);]])
plant_in_engine([[if (seen) due.add(agent);]] [[if (seen && !(is_planted("forgets-to-wake") && agent == 2)) due.add(agent);]])
plant_in_engine([[Convoy& convoy = convoys_[id];
    if (]] [[Convoy& convoy = convoys_[id];
    if ((is_planted("strands-a-convoy") && convoy.moves == 1) || ]])

file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/planted_engine.new "${engine}")
configure_file(${CMAKE_CURRENT_BINARY_DIR}/planted_engine.new planted_engine.cpp COPYONLY)
add_executable(planted_engine ${CMAKE_CURRENT_BINARY_DIR}/planted_engine.cpp)
target_include_directories(planted_engine PRIVATE .)
target_link_libraries(planted_engine PRIVATE coopguard_cli)
target_compile_options(planted_engine PRIVATE $<$<CONFIG:Release,None>:-O0>)
set_target_properties(planted_engine PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} EXPORT_COMPILE_COMMANDS OFF)
add_dependencies(coopguard_tests planted_engine)

# A program with copies of the tutorial's algorithm, each with one fault, and with those of fragile.hpp.
set(example ${PROJECT_SOURCE_DIR}/runs/example/corners.cpp)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${example})
file(READ ${example} text)
string(REGEX REPLACE "namespace {.*" "" planted "${text}")
string(REGEX MATCH "namespace {.*}  // namespace" algorithm "${text}")

function(plant name right wrong)
  string(REPLACE "${right}" "${wrong}" copy "${algorithm}")
  if(copy STREQUAL algorithm)
    message(FATAL_ERROR "The example no longer has: ${right}")
  endif()
  string(REPLACE _ - spelt ${name})
  string(REPLACE "\"corners\"" "\"${spelt}\"" copy "${copy}")
  set(planted "${planted}namespace ${name} {\n${copy}\n}\n" PARENT_SCOPE)
endfunction()

plant(one_eyed "!(wall_before && corner.wall_follows)" "!wall_before")
plant(counts_on_ids "view.lights_before(view.id())" "view.id() - 1")
plant(boastful "{ return vertices; }" "{ return 1 + vertices / 3; }")
plant(cuts_corners "corner.is_vertex && " "")
set(step "  static void step(State& self, const View<Message>& view, Action<Message>& action) {")
set(attention [[
  static Attention attention(const State& self, Word /*id*/) {
    if (self.halted) return {.mode = Attention::Mode::halted};
    if (self.role == Role::walking && self.turn > 2) return {.mode = Attention::Mode::asleep};
    return {.senses = {LookLimits{}, true, true}};
  }
]])
plant(dozes "${step}" "${attention}${step} if (self.halted) return;")
plant(restless "${step}" "${attention}${step}")
plant(hoards "${step}" "${step} static bool has_begun = false; has_begun |= self.role == Role{}; if (!has_begun) return;")
string(APPEND planted [[
#include "check/fragile.hpp"

int main(int argc, char** argv) {
  using namespace coopguard::test::fragile;
  return run_main<one_eyed::Corners, counts_on_ids::Corners, boastful::Corners, cuts_corners::Corners, dozes::Corners,
                  restless::Corners, hoards::Corners,
                  WithAHabit<ReadsSilence>, WithAHabit<TrustsItsLook>, WithAHabit<CountsOnArriving>,
                  WithAHabit<WaitsForALeader>, WithAHabit<RemembersAPoint>, WithAHabit<CountsOnOneCrowd>>(argc, argv);
}
]])

file(CONFIGURE OUTPUT planted.cpp CONTENT "${planted}" @ONLY)
add_executable(planted ${CMAKE_CURRENT_BINARY_DIR}/planted.cpp)
target_link_libraries(planted PRIVATE coopguard::coopguard)
target_include_directories(planted PRIVATE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/src)
target_compile_options(planted PRIVATE $<$<CONFIG:Release,None>:-O0>)
set_target_properties(planted PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} EXPORT_COMPILE_COMMANDS OFF)
add_dependencies(coopguard_tests planted)

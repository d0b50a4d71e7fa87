# Run at every build, so that the commit is never stale. OUT is only touched if it changes.
set(commit "")
if(EXISTS ${SOURCE}/.git)
  execute_process(COMMAND git -C ${SOURCE} describe --always --dirty --abbrev=12 --exclude *
                  OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
file(CONFIGURE OUTPUT ${OUT} @ONLY CONTENT [[
#pragma once

namespace coopguard::build_facts {

inline constexpr const char* commit = "@commit@";
inline constexpr const char* build = "@BUILD@";

}  // namespace coopguard::build_facts
]])

# Fails the target's build if its own code keeps a variable between rounds, or uses anything but
# memory, arithmetic, containers and the model: the ways round the model that the engine cannot see.
# ALLOW takes patterns for the beginnings of more names that are pure, such as a library's namespace.
function(coopguard_require_purity target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" ALLOW)
  list(JOIN arg_ALLOW "|" pure)
  target_compile_options(${target} PRIVATE -fno-lto)
  add_custom_command(TARGET ${target} PRE_LINK
                     COMMAND ${CMAKE_COMMAND} -E env "COOPGUARD_PURE=${pure}" ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/purity.sh
                             $<TARGET_OBJECTS:${target}> COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

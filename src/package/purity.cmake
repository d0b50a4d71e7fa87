# Fails the target's build if its own code keeps a variable between rounds, or calls files, clocks or
# MPI: the ways round the model that the engine cannot see.
function(coopguard_require_purity target)
  add_custom_command(TARGET ${target} PRE_LINK COMMAND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/purity.sh
                     $<TARGET_OBJECTS:${target}> COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

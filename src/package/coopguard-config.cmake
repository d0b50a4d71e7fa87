include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/coopguard-targets.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/purity.cmake)

include(CMakePackageConfigHelpers)
set(package ${CMAKE_CURRENT_LIST_DIR})
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/coopguard)
set(data_dir ${CMAKE_INSTALL_DATADIR}/coopguard)
set(runs ${PROJECT_SOURCE_DIR}/runs)

install(TARGETS coopguard coopguard_public ${folder_targets} EXPORT coopguard)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/coopguard TYPE INCLUDE)
install(EXPORT coopguard NAMESPACE coopguard:: FILE coopguard-targets.cmake DESTINATION ${config_dir})

# Every release keeps the interface of those before it.
write_basic_package_version_file(coopguard-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${package}/coopguard-config.cmake ${package}/dependencies.cmake ${package}/purity.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/coopguard-config-version.cmake DESTINATION ${config_dir})
install(PROGRAMS ${package}/purity.sh DESTINATION ${config_dir})

install(FILES ${runs}/floor-plan.wkt DESTINATION ${data_dir})
install(PROGRAMS ${runs}/report.sh DESTINATION ${data_dir})
install(DIRECTORY ${runs}/example ${runs}/experiments ${runs}/report ${PROJECT_SOURCE_DIR}/slurm
        DESTINATION ${data_dir} PATTERN __pycache__ EXCLUDE)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)

file(RELATIVE_PATH report ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/coopguard/report.sh)
file(CREATE_LINK ${report} ${CMAKE_CURRENT_BINARY_DIR}/coopguard-report SYMBOLIC)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/coopguard-report TYPE BIN)

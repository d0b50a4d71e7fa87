set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The coopguard developers" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "Agents with a few words of memory explore a polygon that they do not know,
and end as connected guards that see all of it. This package has the program,
and the library for writing other algorithms under the same rules.")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# The shared libraries are found from the program. The rest is mpirun, and dependencies.cmake.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "openmpi-bin, libopenmpi-dev, libboost-dev, libboost-mpi-dev, libboost-serialization-dev, \
libfmt-dev, libpugixml-dev, libyaml-cpp-dev")
get_property(packages GLOBAL PROPERTY coopguard_optional_packages)
foreach(package IN LISTS packages)
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${package}")
endforeach()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++, cmake, make, python3, python3-matplotlib, gdal-bin, librsvg2-bin")
include(CPack)

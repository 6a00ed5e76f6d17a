# The Debian package, which `make package` builds.

# The format demands an address, and the domain .invalid is reserved for those that are none.
set(HYRAIL_MAINTAINER "The hyrail authors <nobody@hyrail.invalid>"
    CACHE STRING "The Maintainer field of the Debian package")

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "${HYRAIL_MAINTAINER}")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "run-time enforcement of universal HyperLTL policies")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"A HyperLTL policy relates several runs of a system. hyrail reads the runs step
by step, passes each step from which the policy can still be guaranteed, and
corrects the outputs of any other.

This package holds the program, the C libraries and their header.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Only a static link needs these.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "g++, libbdd-dev, libcadical-dev, libsqlite3-dev")
# The trigger runs ldconfig, and shlibs tells other packages how to depend on the library.
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_SOURCE_DIR}/packaging/triggers"
                                       "${PROJECT_BINARY_DIR}/shlibs")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PRE_BUILD_SCRIPTS "${PROJECT_SOURCE_DIR}/cmake/DebianStaging.cmake")
set(CPACK_VERBATIM_VARIABLES ON)

get_target_property(soversion hyrail_shared SOVERSION)
file(WRITE "${PROJECT_BINARY_DIR}/shlibs" "libhyrail ${soversion} hyrail (>= ${PROJECT_VERSION})\n")

include(CPack)

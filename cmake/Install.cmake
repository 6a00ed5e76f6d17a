# Installs the program, the libraries, the header and the documentation.
include(GNUInstallDirs)

install(TARGETS hyrail_cli hyrail_shared hyrail_static EXPORT hyrail
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES include/hyrail.h TYPE INCLUDE)

# The pages link to each other and to the examples, so the layout is that of the sources.
set(documents "${CMAKE_INSTALL_DATAROOTDIR}/doc/hyrail")
if(HYRAIL_TOP_LEVEL)
  set(documents "${CMAKE_INSTALL_DOCDIR}")
endif()
install(FILES README.md packaging/copyright DESTINATION "${documents}")
install(DIRECTORY docs examples DESTINATION "${documents}"
        PATTERN CMakeLists.txt EXCLUDE
        PATTERN *.sh PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                 WORLD_READ WORLD_EXECUTE)

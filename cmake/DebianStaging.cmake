# Run by CPack on the staged files. Debian wants a changelog, and both it and the manual compressed.
set(share "${CPACK_TEMPORARY_DIRECTORY}/usr/share")

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${share}/doc/hyrail/changelog"
     "hyrail (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * Built from the sources of version ${CPACK_PACKAGE_VERSION}.\n\n"
     " -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")

file(GLOB pages "${share}/man/man1/*.1")
execute_process(COMMAND gzip -9n "${share}/doc/hyrail/changelog" ${pages}
                COMMAND_ERROR_IS_FATAL ANY)

# What is staged has the builder's umask, and the package must not.
execute_process(COMMAND chmod -R u=rwX,go=rX "${CPACK_TEMPORARY_DIRECTORY}"
                COMMAND_ERROR_IS_FATAL ANY)

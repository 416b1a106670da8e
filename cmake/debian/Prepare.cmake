# Adds what Debian's policy asks of a package to the files that CPack has gathered.

if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()

set(prefix ${CPACK_TEMPORARY_DIRECTORY}/usr)
configure_file(${CMAKE_CURRENT_LIST_DIR}/lintian-overrides ${prefix}/share/lintian/overrides/setlanc COPYONLY)

string(TIMESTAMP today "%a, %d %b %Y 00:00:00 +0000" UTC)
file(WRITE ${prefix}/share/doc/setlanc/changelog
     "setlanc (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * Built from the source, whose history lists the changes.\n\n"
     " -- ${CPACK_PACKAGE_CONTACT}  ${today}\n")

file(GLOB pages ${prefix}/share/man/man1/*.1)
execute_process(COMMAND gzip --best --no-name ${pages} ${prefix}/share/doc/setlanc/changelog
                COMMAND_ERROR_IS_FATAL ANY)

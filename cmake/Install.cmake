# `cmake --install`, the Debian package and the archive. The commands are static and carry the
# runtime inside them, so the tree can be moved, and the package depends on nothing.

include(GNUInstallDirs)

install(PROGRAMS tools/setlan-gdb tools/setlan-grade tools/setlan-wasi TYPE BIN)
install(FILES ${PROJECT_BINARY_DIR}/lib/setlan/libsetlan.a DESTINATION lib/setlan)
install(FILES runtime/include/setlan.h TYPE INCLUDE)
install(FILES runtime/gdb/setlan_gdb.py po/es.po DESTINATION share/setlan)
install(DIRECTORY grader DESTINATION share/setlan PATTERN __pycache__ EXCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/setlan.vsix DESTINATION share/setlan OPTIONAL)
install(DIRECTORY docs/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
# examples/tiny is built on our C++ classes, which are no public interface.
install(DIRECTORY docs examples TYPE DOC PATTERN man EXCLUDE PATTERN generate.py EXCLUDE PATTERN results EXCLUDE
        PATTERN tiny EXCLUDE)
install(FILES README.md README.es.md CONTRIBUTING.md NOTICES.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

# The full terms of what is linked in, as the system that built it states them. A package's file
# only points to the well-known licences, so those go along.
set(licenses ${CMAKE_INSTALL_DOCDIR}/licenses)
set(packages libc6-dev musl-dev libstdc++-*-dev libtommath-dev llvm-${LLVM_VERSION_MAJOR}-dev zlib1g-dev
             libzstd-dev mingw-w64-common wasi-libc libevent-dev)
list(TRANSFORM packages REPLACE ".+" "/usr/share/doc/\\0/copyright")
file(GLOB all_terms ${packages})
foreach(terms IN LISTS all_terms)
  string(REGEX MATCH "([^/]+)/copyright$" whole ${terms})
  set(package ${CMAKE_MATCH_1})
  list(APPEND linked_packages ${package})
  file(REAL_PATH ${terms} terms)
  install(FILES ${terms} DESTINATION ${licenses} RENAME ${package} COMPONENT licenses)
  file(READ ${terms} text)
  string(REGEX MATCHALL "/usr/share/common-licenses/[-.A-Za-z0-9]*[A-Za-z0-9]" pointers "${text}")
  list(APPEND well_known ${pointers})
endforeach()
list(REMOVE_DUPLICATES well_known)
foreach(pointer IN LISTS well_known)
  cmake_path(GET pointer FILENAME name)
  file(REAL_PATH ${pointer} text)
  install(FILES ${text} DESTINATION ${licenses} RENAME ${name} OPTIONAL COMPONENT licenses)
endforeach()

# Whoever passes on the commands must be able to find the source of the C library that is in them.
if(linked_packages)
  set(line "\${Package}: \${source:Package}=\${source:Version} \${Built-Using}\n")
  execute_process(COMMAND dpkg-query --show --showformat=${line} ${linked_packages}
                  OUTPUT_FILE ${PROJECT_BINARY_DIR}/SOURCES)
  install(FILES ${PROJECT_BINARY_DIR}/SOURCES DESTINATION ${licenses} COMPONENT licenses)
endif()

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_FILE_NAME setlanc-${PROJECT_VERSION}-${SETLAN_HOST_TARGET})
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian/Prepare.cmake)
# Debian requires an address. The project has none, so the default is a reserved one.
set(CPACK_PACKAGE_CONTACT "The setlanc maintainers <maintainers@setlanc.example>"
    CACHE STRING "Who built the package")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE gzip)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3 (>= 3.10)") # for setlan-grade
set(CPACK_DEBIAN_PACKAGE_SUGGESTS gdb)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "setlanc compiles five teaching languages to standalone native executables\nthrough LLVM. It comes with a formatter, a language server, an explorer for\nthe browser, a grader for teachers and support for gdb.")
include(CPack)

# The explorer's page, bundled from explorer/ into the place where an installation has it.
# It needs `npm ci` in that folder first, which build.sh does.

find_program(SETLAN_NODE node REQUIRED)
find_library(SETLAN_LIBEVENT libevent.a REQUIRED)

set(page ${PROJECT_BINARY_DIR}/share/setlan/explorer)
file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS explorer/src/*)
file(GLOB page_examples CONFIGURE_DEPENDS examples/*.*)
add_custom_command(OUTPUT ${page}/licenses.txt
  COMMAND ${SETLAN_NODE} bundle.js ${page}
  DEPENDS ${page_sources} ${page_examples} explorer/bundle.js explorer/package-lock.json
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/explorer
  COMMENT "Bundling the explorer's page" VERBATIM)
add_custom_target(explorer-page DEPENDS ${page}/licenses.txt)
install(DIRECTORY ${page} DESTINATION share/setlan)

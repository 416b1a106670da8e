function(setlan_tool name)
  add_executable(${name} ${ARGN})
  if(NOT SETLAN_SANITIZE)
    # Starting up is mostly page faults: no loader, and the initializers together.
    target_link_options(${name} PRIVATE -static -Qunused-arguments LINKER:-z,keep-text-section-prefix)
  endif()
endfunction()

setlan_tool(setlanc setlanc.cpp)
target_link_libraries(setlanc PRIVATE Driver Frontend)

setlan_tool(setlan setlan.cpp)
target_link_libraries(setlan PRIVATE Driver Frontend runtime runtime-start)

setlan_tool(setlan-lsp setlan-lsp.cpp)
target_link_libraries(setlan-lsp PRIVATE Server Host)

# Laid out as when installed, so that the script finds its printers.
configure_file(setlan-gdb ${PROJECT_BINARY_DIR}/bin/setlan-gdb COPYONLY)
configure_file(${PROJECT_SOURCE_DIR}/runtime/gdb/setlan_gdb.py ${PROJECT_BINARY_DIR}/share/setlan/setlan_gdb.py COPYONLY)

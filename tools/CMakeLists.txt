function(setlan_tool name)
  add_executable(${name} ${ARGN})
  if(NOT SETLAN_SANITIZE)
    # Starting up is mostly page faults: no loader, and the initializers together.
    target_link_options(${name} PRIVATE -static -Qunused-arguments LINKER:-z,keep-text-section-prefix)
  endif()
endfunction()

setlan_tool(setlanc setlanc.cpp)
target_link_libraries(setlanc PRIVATE Driver)

setlan_tool(setlan setlan.cpp)
target_link_libraries(setlan PRIVATE Driver runtime runtime-start)

setlan_tool(setlan-lsp setlan-lsp.cpp)
target_link_libraries(setlan-lsp PRIVATE Server)

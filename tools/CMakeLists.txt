add_custom_target(commands DEPENDS runtime-library)

function(setlan_tool name)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE ${ARGN})
  add_dependencies(commands ${name})
  install(TARGETS ${name})
  if(NOT SETLAN_SANITIZE)
    # Starting up is mostly page faults: no loader, and the initializers together.
    target_link_options(${name} PRIVATE -static -Qunused-arguments LINKER:-z,keep-text-section-prefix)
  endif()
endfunction()

setlan_tool(setlanc Link Languages)
setlan_tool(setlan Load Languages runtime-${SETLAN_HOST_TARGET} runtime-start-${SETLAN_HOST_TARGET})
setlan_tool(setlan-format Driver Languages)
if(TARGET LanguageServer)
  setlan_tool(setlan-lsp LanguageServer Host)
endif()

if(TARGET Explorer)
  setlan_tool(setlan-explore Explorer Languages)
  add_dependencies(setlan-explore explorer-page setlanc setlan-format)
endif()

# Laid out as when installed, so that the scripts find their files.
configure_file(setlan-wasi ${PROJECT_BINARY_DIR}/bin/setlan-wasi COPYONLY)
configure_file(setlan-gdb ${PROJECT_BINARY_DIR}/bin/setlan-gdb COPYONLY)
configure_file(${PROJECT_SOURCE_DIR}/runtime/gdb/setlan_gdb.py ${PROJECT_BINARY_DIR}/share/setlan/setlan_gdb.py COPYONLY)
configure_file(setlan-grade ${PROJECT_BINARY_DIR}/bin/setlan-grade COPYONLY)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/grader ${PROJECT_BINARY_DIR}/share/setlan/grader SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/po/es.po ${PROJECT_BINARY_DIR}/share/setlan/es.po SYMBOLIC)

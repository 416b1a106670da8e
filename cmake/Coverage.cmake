# Clang's source-based coverage of the commands and of this machine's runtime. Only the commands
# and the unit tests record counts: an executable from setlanc has no code to write them.

set(profiles ${PROJECT_BINARY_DIR}/profiles)
# %m: all runs of a program add to one file. %c: that file is mapped, so no orderly exit is needed.
set(instrument -fprofile-instr-generate=${profiles}/%m%c.profraw)
set(whole_paths -fcoverage-prefix-map=${PROJECT_SOURCE_DIR}/=${PROJECT_SOURCE_DIR}/) # Undoes -ffile-prefix-map.
foreach(interface llvm-support runtime-headers-${SETLAN_HOST_TARGET})
  target_compile_options(${interface} INTERFACE ${instrument} -fcoverage-mapping -fprofile-update=atomic
                         "SHELL:-mllvm -runtime-counter-relocation" ${whole_paths})
  target_link_options(${interface} INTERFACE ${instrument})
endforeach()

add_custom_target(coverage-report USES_TERMINAL
  COMMAND ${PROJECT_SOURCE_DIR}/test/Coverage/report.py ${SETLAN_TOOLS} ${PROJECT_BINARY_DIR})

# LLD's own CMake targets would bring in the shared libLLVM.
add_library(lld INTERFACE)
foreach(part ELF COFF Wasm Common)
  find_library(SETLAN_LLD_${part} liblld${part}.a HINTS ${LLVM_LIBRARY_DIR} NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  target_link_libraries(lld INTERFACE ${SETLAN_LLD_${part}})
endforeach()
target_link_libraries(lld INTERFACE LLVMLTO LLVMOption LLVMDebugInfoDWARF LLVMDebugInfoPDB LLVMLibDriver
                      LLVMWindowsDriver $<TARGET_NAME_IF_EXISTS:LLVMDTLTO>)

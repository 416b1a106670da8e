# Finds LLVM 22 and LLD, and links them statically: loading the shared library
# would take longer than compiling a small program.

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang" OR NOT CMAKE_CXX_COMPILER_VERSION MATCHES "^22\\.")
  message(FATAL_ERROR "setlanc is built with Clang 22; set CMAKE_CXX_COMPILER to clang++-22")
endif()

find_package(LLVM 22.1 REQUIRED CONFIG HINTS /usr/lib/llvm-22)

# LLD's own CMake targets would bring in the shared libLLVM.
find_library(SETLAN_LLD_ELF liblldELF.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)
find_library(SETLAN_LLD_COMMON liblldCommon.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)

# LLVM names shared libraries. We never call Z3, and want the other two static.
find_library(SETLAN_ZLIB libz.a REQUIRED)
find_library(SETLAN_ZSTD libzstd.a REQUIRED)
set_property(TARGET LLVMSupport PROPERTY INTERFACE_LINK_LIBRARIES LLVMDemangle ${SETLAN_ZLIB} ${SETLAN_ZSTD})

# Debian's LLVM names the Polly plug-in, which brings isl and imath with it. We never
# run it; lib/Driver/UnusedParts.cpp stands in for its one entry point.
set_property(TARGET LLVMExtensions PROPERTY INTERFACE_LINK_LIBRARIES LLVMSupport)

add_library(llvm-support INTERFACE)
target_include_directories(llvm-support SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(llvm-support INTERFACE LLVMSupport)

# LLD refers to every target's initializers; lib/Driver/UnusedParts.cpp stands in
# for all but X86.
llvm_map_components_to_libnames(SETLAN_LLVM_BACKEND
  X86CodeGen X86AsmParser X86Desc X86Info Passes Linker AsmParser BitReader LTO DTLTO Option DebugInfoDWARF Demangle RuntimeDyld)
add_library(llvm-backend INTERFACE)
target_link_libraries(llvm-backend INTERFACE ${SETLAN_LLD_ELF} ${SETLAN_LLD_COMMON} ${SETLAN_LLVM_BACKEND})

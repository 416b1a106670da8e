# Finds LLVM 22 and LLD, and links them statically: loading the shared library
# would take longer than compiling a small program.

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang" OR NOT CMAKE_CXX_COMPILER_VERSION MATCHES "^22\\.")
  message(FATAL_ERROR "setlanc is built with Clang 22; set CMAKE_CXX_COMPILER to clang++-22")
endif()

find_package(LLVM 22.1 REQUIRED CONFIG HINTS /usr/lib/llvm-22)

# LLD's own CMake targets would bring in the shared libLLVM.
find_library(SETLAN_LLD_ELF liblldELF.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)
find_library(SETLAN_LLD_COMMON liblldCommon.a HINTS ${LLVM_LIBRARY_DIR} REQUIRED)

# LLVM's targets name libraries that we never call, such as Z3 and libxml2.
add_link_options(LINKER:--as-needed)

add_library(llvm-support INTERFACE)
target_include_directories(llvm-support SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(llvm-support INTERFACE LLVMSupport)

# LLD refers to every target's initializers; lib/Driver/OtherTargets.cpp stands in
# for all but X86.
llvm_map_components_to_libnames(SETLAN_LLVM_BACKEND
  X86CodeGen X86AsmParser X86Desc X86Info Passes Linker BitReader LTO DTLTO Option DebugInfoDWARF Demangle)
add_library(llvm-backend INTERFACE)
target_link_libraries(llvm-backend INTERFACE ${SETLAN_LLD_ELF} ${SETLAN_LLD_COMMON} ${SETLAN_LLVM_BACKEND})

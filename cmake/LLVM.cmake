# Finds the LLVM that belongs to the Clang in use, from 19 to 22, and links it statically: loading
# the shared library would take longer than compiling a small program. lib/Basic/LLVMVersions.h
# has what differs between the versions in the source.

string(REGEX MATCH "^[0-9]+" clang_version "${CMAKE_CXX_COMPILER_VERSION}")
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang" OR clang_version LESS 19 OR clang_version GREATER 22)
  message(FATAL_ERROR "setlanc is built with Clang 19 to 22; set CMAKE_CXX_COMPILER to one, such as clang++-22")
endif()

# LLVM's tools stand beside the real Clang. In a cross build they are not those of the libraries.
file(REAL_PATH ${CMAKE_CXX_COMPILER} clang)
cmake_path(GET clang PARENT_PATH SETLAN_TOOLS)
find_package(LLVM ${clang_version}.1 REQUIRED CONFIG HINTS ${SETLAN_TOOLS}/..)
find_program(SETLAN_LIT NAMES lit lit.py HINTS ${SETLAN_TOOLS} ${SETLAN_TOOLS}/../build/utils/lit)

# LLVM names shared libraries. We never call Z3, and want the other two static.
find_library(SETLAN_ZLIB libz.a REQUIRED)
find_library(SETLAN_ZSTD libzstd.a REQUIRED)
set_property(TARGET LLVMSupport PROPERTY INTERFACE_LINK_LIBRARIES LLVMDemangle ${SETLAN_ZLIB} ${SETLAN_ZSTD})

# Debian's LLVM names the Polly plug-in, which brings isl and imath with it. We never
# run it; lib/Link/UnusedParts.cpp stands in for its one entry point.
set_property(TARGET LLVMExtensions PROPERTY INTERFACE_LINK_LIBRARIES LLVMSupport)

add_library(llvm-support INTERFACE)
target_include_directories(llvm-support SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
target_link_libraries(llvm-support INTERFACE LLVMSupport)

include(${CMAKE_CURRENT_LIST_DIR}/LLD.cmake)

if(NOT TARGET LLVMSupportLSP)
  message(NOTICE "LLVM ${LLVM_VERSION_MAJOR} has no library for language servers, so setlan-lsp is left out.")
endif()

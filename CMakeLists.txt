cmake_minimum_required(VERSION 3.25)

# The runtime is also built as bitcode, which only LLVM's own Clang can write.
set(clang_names clang-22 clang-21 clang-20 clang-19 clang)
find_program(CMAKE_C_COMPILER NAMES ${clang_names} REQUIRED)
list(TRANSFORM clang_names REPLACE clang clang++)
find_program(CMAKE_CXX_COMPILER NAMES ${clang_names} REQUIRED)
project(setlanc VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Compiler for Setlan, SubsetL, PLen, Sapphire and SUPERCOOL")

option(SETLAN_WERROR "Treat warnings as errors" OFF)
option(SETLAN_SANITIZE "Check the compiler, the runtime and compiled programs with ASan and UBSan" OFF)
option(SETLAN_COVERAGE "Count how often each part of the commands and the runtime is run" OFF)
option(SETLAN_TESTS "Build the tests" ON)
option(SETLAN_OTHER_TARGETS "Also compile for other machines, with what cmake/download fetches" OFF)
option(SETLAN_EXPLORER "Build setlan-explore, which needs libevent, Node and npm" OFF)
set(SETLAN_DOWNLOADS ${PROJECT_BINARY_DIR}/downloads CACHE PATH "Where cmake/download has put its files")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/LLVM.cmake)
find_library(SETLAN_TOMMATH libtommath.a REQUIRED)
find_path(SETLAN_TOMMATH_HEADERS tommath.h REQUIRED)

# ARM would otherwise have an unsigned `char`, and round a product and a sum only once.
set(SETLAN_SAME_EVERYWHERE -fsigned-char -ffp-contract=off)

# A switch that misses a case never compiles, so a new operation shows every place that needs it.
# Designated initializers leave out the members that keep their defaults.
add_compile_options(${SETLAN_SAME_EVERYWHERE} -Wall -Wextra -Werror=switch
                    -Wno-missing-designated-field-initializers
                    -fno-exceptions -fno-rtti -fno-pie -ffunction-sections -fdata-sections
                    -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
add_link_options(--ld-path=${SETLAN_TOOLS}/ld.lld -no-pie LINKER:--gc-sections)
if(SETLAN_WERROR)
  add_compile_options(-Werror)
endif()
if(SETLAN_SANITIZE)
  set(SETLAN_SANITIZER_FLAGS -fsanitize=address,undefined -fno-sanitize=vptr,function -fno-sanitize-recover=all)
  add_compile_options(${SETLAN_SANITIZER_FLAGS} -O1 -gline-tables-only -fno-omit-frame-pointer)
  add_link_options(${SETLAN_SANITIZER_FLAGS})
endif()

include(cmake/Targets.cmake)
include(cmake/Messages.cmake)
if(SETLAN_EXPLORER)
  include(cmake/Explorer.cmake)
endif()

# Whatever sees LLVM's headers keeps its assertions, in every build type. The runtime does not.
# LLVM's libraries may have none: the classes that we use are laid out the same either way.
target_compile_options(llvm-support INTERFACE -UNDEBUG)

add_library(sanitizer-options OBJECT common/SanitizerOptions.cpp)
if(SETLAN_SANITIZE)
  target_link_libraries(llvm-support INTERFACE $<TARGET_OBJECTS:sanitizer-options>)
endif()

# The few headers that both the compiler and the runtime use.
add_library(common INTERFACE)
target_include_directories(common INTERFACE common)

add_subdirectory(runtime)
add_subdirectory(lib)
add_subdirectory(tools)
if(SETLAN_COVERAGE)
  include(cmake/Coverage.cmake)
endif()
if(SETLAN_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
include(cmake/Install.cmake)

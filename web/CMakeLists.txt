# The commands as one WebAssembly module, compiler.wasm. `./build.sh web` gives this to Emscripten.
cmake_minimum_required(VERSION 3.25)
project(setlanc-web LANGUAGES C CXX)

option(SETLAN_WERROR "Treat warnings as errors" OFF)
set(SETLAN_NATIVE_BUILD "" CACHE PATH "A build on LLVM 19 that has made the runtimes of all targets")
set(SETLAN_TOOLCHAIN "" CACHE PATH "Where toolchain/build has put LLVM")
include(${SETLAN_NATIVE_BUILD}/generated/Targets.cmake)
file(REAL_PATH .. root)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
# The module is downloaded, so size counts for more than speed.
add_compile_options(-Os ${SETLAN_SAME_EVERYWHERE} -Wall -Wextra -Wno-missing-designated-field-initializers
                    -fno-exceptions -fno-rtti -ffile-prefix-map=${root}/= -ffile-prefix-map=${SETLAN_TOOLCHAIN}/=)
if(SETLAN_WERROR)
  add_compile_options(-Werror)
endif()

set(LLVM_DIR ${SETLAN_TOOLCHAIN}/llvm-build/lib/cmake/llvm)
find_package(LLVM REQUIRED CONFIG)
add_library(llvm-support INTERFACE)
target_include_directories(llvm-support SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS} ${SETLAN_TOOLCHAIN}/llvm-source/lld/include)
target_link_libraries(llvm-support INTERFACE LLVMSupport)
include(${root}/cmake/LLD.cmake)

add_library(common INTERFACE)
target_include_directories(common INTERFACE ${root}/common)
add_library(runtime-interface INTERFACE)
target_include_directories(runtime-interface INTERFACE ${root}/runtime/include)
add_subdirectory(${root}/lib lib)

# Of the explorer's server it takes only what turns the page's questions into commands.
add_executable(compiler commands/Main.cpp commands/Runner.cpp ${root}/lib/Explorer/Setup.cpp ${root}/lib/Explorer/Task.cpp)
target_include_directories(compiler PRIVATE ${root}/lib)
target_link_libraries(compiler PRIVATE Link Languages)

# With this suffix Emscripten writes a command for WASI, and no JavaScript: src/module.ts is all of that.
set_target_properties(compiler PROPERTIES SUFFIX .wasm)
target_link_options(compiler PRIVATE
  -O1 # A higher level would call Binaryen, which in conda-forge is too old for this Emscripten.
  -sASSERTIONS=0 -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0
  -sALLOW_MEMORY_GROWTH -sINITIAL_HEAP=16MB
  # At the lowest addresses, a stack that is full cannot run over the data.
  -sSTACK_SIZE=64MB -Wl,--stack-first
  LINKER:--export=__stack_high,--export=__heap_base,--strip-all,--compress-relocations)

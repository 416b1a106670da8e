# Writes to OUTPUT one archive with all the files after `--`, since LLD cannot join objects for Windows
# into one. The first definition of a name is the one that counts.
#
# Names that a program might use for itself get a prefix. Those in LENT come back as alternate names,
# which the linker takes only if the program does not define them. Run with -P; TOOLS is LLVM's folder.
cmake_minimum_required(VERSION 3.25)
function(run tool)
  execute_process(COMMAND ${TOOLS}/${tool} ${ARGN} OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
  set(output "${output}" PARENT_SCOPE)
endfunction()

foreach(index RANGE ${CMAKE_ARGC})
  list(APPEND arguments ${CMAKE_ARGV${index}})
endforeach()
string(REGEX REPLACE ".*;--;" "" inputs "${arguments}")
string(REPLACE "," ";" LENT ${LENT})

# msvcrt.dll's own know neither `%zu` nor C's form of an exponent.
set(home_of_printf __mingw_printf)
set(home_of_snprintf __mingw_snprintf)
foreach(name IN LISTS LENT)
  if(NOT DEFINED home_of_${name})
    set(home_of_${name} setlan.${name})
  endif()
  if(name MATCHES "^[a-z]")
    string(APPEND assembly ".ascii \" /alternatename:${name}=${home_of_${name}}\"\n")
  endif()
endforeach()
# Every program has the entry point, and so gets those, and the code that prepares `stdout`.
file(WRITE ${OUTPUT}.s ".globl setlan_entry\nsetlan_entry: jmp mainCRTStartup\n"
                       ".section .drectve\n.ascii \"/include:setlan.stdout\"\n${assembly}")
run(llvm-mc --triple=x86_64-windows-gnu --filetype=obj ${OUTPUT}.s -o ${OUTPUT}.o)

set(whole ${OUTPUT}.whole)
file(REMOVE ${whole})
run(llvm-ar qcL ${whole} ${OUTPUT}.o ${inputs})
# libgcc's decimal floats are most of its size, and LLVM has no such type.
run(llvm-ar t ${whole})
string(REGEX MATCHALL "[^\n]+" members "${output}")
list(FILTER members INCLUDE REGEX "^bid|^_isinfd|_[sdt]d[._]")
run(llvm-ar d ${whole} ${members})
run(llvm-nm --defined-only --extern-only --just-symbol-name --quiet ${whole})
string(REGEX MATCHALL "\n[A-Za-z][A-Za-z0-9_]*" names "${output}")
list(TRANSFORM names STRIP)
list(FILTER names EXCLUDE REGEX "^(setlan_.*|main)$")
list(REMOVE_DUPLICATES names)
list(TRANSFORM names REPLACE ".+" "\\0 setlan.\\0\n")
file(WRITE ${OUTPUT}.names ${names})
run(llvm-objcopy --strip-debug --redefine-syms=${OUTPUT}.names ${whole} ${OUTPUT})

# Turns po/es.po into two tables of C++: all messages for the compiler, and for the runtime
# only those that a running program can show. A .po file writes its strings as C does, so
# building needs no gettext.

set(catalogue ${PROJECT_SOURCE_DIR}/po/es.po)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${catalogue})
file(READ ${catalogue} text)

# These three mean something in CMake's lists, so they become C's octal escapes.
string(REPLACE ";" "\\073" text "${text}")
string(REPLACE "[" "\\133" text "${text}")
string(REPLACE "]" "\\135" text "${text}")
string(REPLACE "\n\n" ";" entries "${text}")
list(POP_FRONT entries) # The header.

foreach(entry IN LISTS entries)
  if(entry MATCHES "^#:( grader/[^ \n]*)+\nmsgid") # The grader reads the catalogue itself.
    continue()
  endif()
  if(entry MATCHES "fuzzy\n|msgstr \"\"\n?$" OR NOT entry MATCHES "\nmsgid (.*)\nmsgstr (.*)")
    continue()
  endif()
  set(row "{${CMAKE_MATCH_1}, ${CMAKE_MATCH_2}},\n")
  string(APPEND compiler_rows "${row}")
  if(entry MATCHES "#: ([^\n]* )?(runtime|common)/|#. shown at run time")
    string(APPEND runtime_rows "${row}")
  endif()
endforeach()

file(CONFIGURE OUTPUT ${SETLAN_GENERATED}/CompilerMessages.inc CONTENT "@compiler_rows@" @ONLY)
file(CONFIGURE OUTPUT ${SETLAN_GENERATED}/RuntimeMessages.inc CONTENT "@runtime_rows@" @ONLY)

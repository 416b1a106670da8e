# The set engine once more, with a call at each basic block, so that a test can count its work.
file(GLOB engine CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/runtime/set/*.cpp ${PROJECT_SOURCE_DIR}/runtime/set/forms/*.cpp)
add_library(counted-engine OBJECT ${engine} ${PROJECT_SOURCE_DIR}/runtime/kernels/Portable.cpp)
target_compile_options(counted-engine PRIVATE -O1 -fsanitize-coverage=trace-pc,no-prune)
target_link_libraries(counted-engine PRIVATE runtime-headers-${SETLAN_HOST_TARGET})
set_target_properties(counted-engine PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# The linker takes from an archive only what the counted engine does not define.
add_library(rest-of-runtime STATIC $<TARGET_OBJECTS:runtime-shared-${SETLAN_HOST_TARGET}>
                                   $<TARGET_OBJECTS:runtime-own-${SETLAN_HOST_TARGET}>)

add_executable(work-tests WorkTest.cpp)
target_compile_options(work-tests PRIVATE -fexceptions -frtti)
target_link_libraries(work-tests PRIVATE counted-engine rest-of-runtime runtime-headers-${SETLAN_HOST_TARGET}
                                         GTest::gtest_main)
target_link_options(work-tests PRIVATE LINKER:--wrap=memcpy,--wrap=memmove,--wrap=memset)
set_target_properties(work-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/test)
add_test(NAME work COMMAND work-tests --gtest_brief=1)

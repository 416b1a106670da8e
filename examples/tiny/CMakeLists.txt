add_executable(tinyc Tiny.cpp)
target_link_libraries(tinyc PRIVATE Link)

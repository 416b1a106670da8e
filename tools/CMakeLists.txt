foreach(tool setlanc setlan)
  add_executable(${tool} ${tool}.cpp)
  target_link_libraries(${tool} PRIVATE Driver)
endforeach()

# The command, and two libraries that the benchmarks use too: the input readers and the generators.
add_library(rangemaj_synthetic STATIC synthetic.cpp)
target_link_libraries(rangemaj_synthetic PUBLIC rangemaj)
if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/input/CMakeLists.txt)
  add_subdirectory(input)
endif()

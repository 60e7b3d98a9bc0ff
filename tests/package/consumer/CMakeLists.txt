# An outside project. It fetches rangemaj if given a URL, and else finds an installed one.
cmake_minimum_required(VERSION 4.4)
project(consumer CXX)
set(CMAKE_CXX_STANDARD 20)  # which the public headers must keep to

if(RANGEMAJ_URL)
  include(FetchContent)
  FetchContent_Declare(rangemaj GIT_REPOSITORY ${RANGEMAJ_URL} GIT_TAG main)
  FetchContent_MakeAvailable(rangemaj)
else()
  find_package(rangemaj 1.0 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
add_executable(readme_example ${README_EXAMPLE})
add_executable(blocks blocks.cpp)
target_link_libraries(consumer PRIVATE rangemaj::rangemaj)
target_link_libraries(readme_example PRIVATE rangemaj::rangemaj)
target_link_libraries(blocks PRIVATE rangemaj::succinct)
foreach(program consumer readme_example blocks)
  target_compile_options(${program} PRIVATE -Wall -Wextra -Wpedantic -Werror)
endforeach()

# An outside project. It fetches rangemaj if given a URL, and else finds an installed one.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)

if(RANGEMAJ_URL)
  include(FetchContent)
  FetchContent_Declare(rangemaj GIT_REPOSITORY ${RANGEMAJ_URL} GIT_TAG main)
  FetchContent_MakeAvailable(rangemaj)
else()
  find_package(rangemaj 1.0 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
add_executable(readme_example ${README_EXAMPLE})
foreach(program consumer readme_example)
  target_link_libraries(${program} PRIVATE rangemaj::rangemaj)
  target_compile_options(${program} PRIVATE -Wall -Wextra -Wpedantic -Werror)
endforeach()

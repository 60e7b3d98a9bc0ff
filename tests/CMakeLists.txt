# Each FOLDER/NAME_test.cpp is the program NAME_test. A folder with a CMakeLists.txt of its own
# registers its tests there, with rangemaj_tests(LIBRARIES...).
set(RANGEMAJ_TEST_FOLDERS succinct majority lowerbound
    CACHE STRING "The folders of tests/ that the library's tests are taken from")
set(RANGEMAJ_GOOGLETEST_SOURCE "" CACHE PATH "GoogleTest's source, if the installed one will not do")

# The work is in the libraries. This level compiles as soon as -O0 does, and runs much faster.
add_compile_options(-Og)

if(RANGEMAJ_GOOGLETEST_SOURCE)
  set(INSTALL_GTEST OFF)
  add_subdirectory(${RANGEMAJ_GOOGLETEST_SOURCE} googletest EXCLUDE_FROM_ALL SYSTEM)
  # Its warnings are not ours to mend.
  foreach(target gtest gtest_main gmock gmock_main)
    target_compile_options(${target} PRIVATE -w)
  endforeach()
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

# The default linker takes several times as long over each of these many programs.
include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=gold RANGEMAJ_HAVE_GOLD)
if(RANGEMAJ_HAVE_GOLD AND NOT RANGEMAJ_SANITIZE)
  add_link_options(-fuse-ld=gold)
endif()

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_link_libraries(test_support PUBLIC rangemaj GTest::gtest)
target_compile_definitions(test_support PUBLIC RANGEMAJ_SANITIZED=$<BOOL:$<1:${RANGEMAJ_SANITIZE}>>)
# The plain scan is where the exhaustive tests spend their own time.
set_source_files_properties(support/arrays.cpp PROPERTIES COMPILE_OPTIONS -O2)
rangemaj_precompile(test_support <filesystem> <random> <thread> <gmock/gmock.h>
                    <succinct/detail/common/isa/intrinsics.hpp>)

function(rangemaj_test source)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support GTest::gmock GTest::gtest_main ${ARGN})
  cmake_language(EVAL CODE "cmake_language(DEFER CALL rangemaj_precompile ${name} REUSE test_support)")
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
endfunction()

function(rangemaj_tests)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  foreach(source ${sources})
    rangemaj_test(${source} ${ARGN})
  endforeach()
endfunction()

list(TRANSFORM RANGEMAJ_TEST_FOLDERS APPEND /*_test.cpp OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
foreach(source ${sources})
  rangemaj_test(${source})
endforeach()

add_subdirectory(emulated)
add_subdirectory(fuzz)
add_subdirectory(huge)
add_subdirectory(saved)
if(TARGET rangemaj_command)
  add_subdirectory(workloads)
  add_subdirectory(input)
  add_subdirectory(cli)
  add_subdirectory(docs)
endif()
if(TARGET rangemaj_python AND TARGET rangemaj_command)
  add_subdirectory(python)
endif()
if(RANGEMAJ_BENCHMARKS)
  add_subdirectory(bench)
  add_subdirectory(experiments)
endif()

# Each experiments/NAME.cpp, with any sources in experiments/NAME/, is the program bench_NAME.
# Every program has all the methods of methods/.
#
# sdsl is an optional peer, and only files named sdsl*.cpp include it. They are left out when it is
# missing, and are otherwise compiled for this machine's own instructions, as sdsl is at its best.
#
# tests/bench adds this folder a second time, barely optimized, with `copy` set to a prefix. So each
# target's name begins with ${copy}.
find_package(benchmark REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

option(RANGEMAJ_SDSL "Measure beside sdsl, if it is installed" ON)
find_path(RANGEMAJ_SDSL_DIR sdsl/wavelet_trees.hpp)
find_library(RANGEMAJ_SDSL_LIBRARY sdsl)
set(have_sdsl OFF)
set(sdsl_flags "")
if(RANGEMAJ_SDSL AND RANGEMAJ_SDSL_DIR AND RANGEMAJ_SDSL_LIBRARY)
  set(have_sdsl ON)
endif()
if(have_sdsl AND NOT copy)
  set(sdsl_flags -O3 -funroll-loops -DNDEBUG)
  if(NOT CMAKE_CROSSCOMPILING)
    list(APPEND sdsl_flags -march=native)
  endif()
endif()

function(bench_sources target)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX "/harness/main.cpp$")
  foreach(source ${sources})
    if(NOT source MATCHES "/sdsl[^/]*$")
      target_sources(${target} PRIVATE ${source})
    elseif(have_sdsl)
      target_sources(${target} PRIVATE ${source})
      # sdsl derives from std::iterator, which is deprecated.
      set_property(SOURCE ${source} PROPERTY COMPILE_OPTIONS ${sdsl_flags} -Wno-deprecated-declarations)
    endif()
  endforeach()
endfunction()

string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}}" flags)
if(copy)
  string(APPEND flags " -Og")
endif()
list(JOIN sdsl_flags " " sdsl_flags_text)
set(build_description
    "RANGEMAJ_BENCH_COMPILER=\"${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}\""
    "RANGEMAJ_BENCH_FLAGS=\"${flags}\"" "RANGEMAJ_BENCH_SDSL_FLAGS=\"${sdsl_flags_text}\"")
set_source_files_properties(harness/result_file.cpp
                            PROPERTIES COMPILE_DEFINITIONS "${build_description}")
# Nothing in these two is timed, and their headers are slow to optimize.
if(NOT copy)
  set_source_files_properties(harness/main.cpp harness/result_file.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()

add_library(${copy}rangemaj_bench STATIC)
bench_sources(${copy}rangemaj_bench harness/*.cpp harness/*/*.cpp)
target_link_libraries(${copy}rangemaj_bench
  PUBLIC rangemaj rangemaj_input rangemaj_workloads
  PRIVATE benchmark::benchmark nlohmann_json::nlohmann_json)
target_include_directories(${copy}rangemaj_bench SYSTEM PUBLIC ${RANGEMAJ_ROBIN_MAP_DIR})
target_compile_definitions(${copy}rangemaj_bench PUBLIC RANGEMAJ_HAVE_SDSL=$<BOOL:${have_sdsl}>)
if(have_sdsl)
  target_include_directories(${copy}rangemaj_bench SYSTEM PUBLIC ${RANGEMAJ_SDSL_DIR})
  target_link_libraries(${copy}rangemaj_bench PUBLIC ${RANGEMAJ_SDSL_LIBRARY})
endif()
rangemaj_precompile(${copy}rangemaj_bench <filesystem> <map> <random> <set>
                    <succinct/detail/common/isa/intrinsics.hpp>)

# Objects and not an archive, since nothing refers to a method that registers itself.
add_library(${copy}rangemaj_methods OBJECT)
bench_sources(${copy}rangemaj_methods methods/*.cpp methods/*/*.cpp)
target_link_libraries(${copy}rangemaj_methods PUBLIC ${copy}rangemaj_bench)
rangemaj_precompile(${copy}rangemaj_methods REUSE ${copy}rangemaj_bench)

# Apart from the library, which the tests link with a main of their own.
add_library(${copy}rangemaj_bench_main OBJECT harness/main.cpp)
target_link_libraries(${copy}rangemaj_bench_main PRIVATE ${copy}rangemaj_bench CLI11::CLI11)

file(GLOB experiments CONFIGURE_DEPENDS experiments/*.cpp)
foreach(experiment ${experiments})
  get_filename_component(name ${experiment} NAME_WE)
  add_executable(${copy}bench_${name} ${experiment})
  bench_sources(${copy}bench_${name} experiments/${name}/*.cpp)
  target_link_libraries(${copy}bench_${name}
                        PRIVATE ${copy}rangemaj_bench_main ${copy}rangemaj_methods)
  set_target_properties(${copy}bench_${name} PROPERTIES OUTPUT_NAME bench_${name})
  rangemaj_precompile(${copy}bench_${name} REUSE ${copy}rangemaj_bench)
endforeach()

# The program that callgrind/run counts the instructions of.
if(NOT copy)
  add_executable(callgrind_queries callgrind/queries.cpp)
  target_link_libraries(callgrind_queries PRIVATE rangemaj rangemaj_workloads)
endif()

# sdsl's rrr_vector<255> shifts a word by 64 bits, and gives wrong answers below -O1.
if(copy)
  set_property(SOURCE experiments/bits/sdsl_vectors.cpp APPEND PROPERTY COMPILE_OPTIONS -O1)
endif()

# These time the command itself.
target_sources(${copy}bench_collection PRIVATE experiments/log/process.cpp)
foreach(name log collection)
  add_dependencies(${copy}bench_${name} rangemaj_command)
  target_compile_definitions(${copy}bench_${name}
    PRIVATE RANGEMAJ_COMMAND_PATH="$<TARGET_FILE:rangemaj_command>")
endforeach()

# And this one the Python package, in an interpreter of its own.
find_package(Python REQUIRED COMPONENTS Interpreter Development.Embed)
find_package(pybind11 CONFIG REQUIRED QUIET)
add_dependencies(${copy}bench_python rangemaj_python)
target_link_libraries(${copy}bench_python PRIVATE Python::Python pybind11::headers)
target_compile_definitions(${copy}bench_python PRIVATE
  RANGEMAJ_PYTHON_PATH="${Python_EXECUTABLE}" RANGEMAJ_PACKAGE_FOLDER="${PROJECT_BINARY_DIR}/python"
  RANGEMAJ_CALLS_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/experiments/python")

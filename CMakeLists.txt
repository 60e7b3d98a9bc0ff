cmake_minimum_required(VERSION 4.4)
project(rangemaj VERSION 1.3.0 LANGUAGES CXX
        DESCRIPTION "Exact range majority queries from a few bits per element")

set(least_GNU 16)
set(least_Clang 22)
if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS "${least_${CMAKE_CXX_COMPILER_ID}}")
  message(FATAL_ERROR "rangemaj needs GCC ${least_GNU} or Clang ${least_Clang}, and "
                      "${CMAKE_CXX_COMPILER} has version ${CMAKE_CXX_COMPILER_VERSION}. Name a newer "
                      "compiler in CXX. With conda: conda install gxx=${least_GNU}")
endif()

# The sources are C++23. The public headers keep to C++20, as programs of earlier releases do.
set(CMAKE_CXX_STANDARD 23)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# A project that includes this one gets the library alone, and needs nothing else.
option(RANGEMAJ_COMMAND "Build the rangemaj command" ${PROJECT_IS_TOP_LEVEL})
option(RANGEMAJ_BENCHMARKS "Build the benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(RANGEMAJ_PYTHON "Build the Python package, as the benchmarks do anyway" OFF)
option(RANGEMAJ_WERROR "Treat warnings as errors" OFF)
set(RANGEMAJ_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${RANGEMAJ_WERROR}>:-Werror>)
  if(RANGEMAJ_SANITIZE)
    add_compile_options(-fsanitize=${RANGEMAJ_SANITIZE} -fno-sanitize-recover=all)
    add_link_options(-fsanitize=${RANGEMAJ_SANITIZE})
  endif()
endif()

include(cmake/precompile.cmake)
include(GNUInstallDirs)
find_package(Threads REQUIRED)

# These are header-only and private, so an installed rangemaj needs none of them.
find_path(RANGEMAJ_XXHASH_DIR xxhash.h)
find_path(RANGEMAJ_ROBIN_MAP_DIR tsl/robin_map.h)
find_path(RANGEMAJ_JSON_DIR nlohmann/json.hpp)
if(NOT RANGEMAJ_XXHASH_DIR)
  message(FATAL_ERROR "rangemaj needs the headers of xxHash. "
                      "On Debian: apt-get install libxxhash-dev. With conda: conda install xxhash")
endif()
if(NOT RANGEMAJ_ROBIN_MAP_DIR)
  message(FATAL_ERROR "rangemaj needs the headers of robin-map. On Debian: "
                      "apt-get install robin-map-dev. With conda: conda install tsl_robin_map")
endif()
if(NOT RANGEMAJ_JSON_DIR)
  message(FATAL_ERROR "rangemaj needs the headers of nlohmann-json. On Debian: "
                      "apt-get install nlohmann-json3-dev. With conda: conda install nlohmann_json")
endif()

function(rangemaj_library target)
  add_library(${target} STATIC ${ARGN})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target}
    PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/rangemaj>)
  target_include_directories(${target}
    SYSTEM PRIVATE ${RANGEMAJ_XXHASH_DIR} ${RANGEMAJ_ROBIN_MAP_DIR} ${RANGEMAJ_JSON_DIR})
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_link_libraries(${target} PUBLIC Threads::Threads)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
endfunction()

file(GLOB_RECURSE succinct_sources CONFIGURE_DEPENDS succinct/*.cpp)
rangemaj_library(rangemaj_succinct ${succinct_sources})
add_library(rangemaj::succinct ALIAS rangemaj_succinct)
set_target_properties(rangemaj_succinct PROPERTIES EXPORT_NAME succinct)
rangemaj_precompile(rangemaj_succinct <succinct/detail/common/isa/intrinsics.hpp>)

# It holds the objects of succinct/ too, so that -lrangemaj is all that a program needs.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS majority/*.cpp lowerbound/*.cpp)
rangemaj_library(rangemaj ${library_sources})
add_library(rangemaj::rangemaj ALIAS rangemaj)
rangemaj_precompile(rangemaj REUSE rangemaj_succinct)
target_sources(rangemaj PRIVATE $<TARGET_OBJECTS:rangemaj_succinct>)

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
endif()
if(RANGEMAJ_COMMAND OR RANGEMAJ_BENCHMARKS)
  add_subdirectory(workloads)
  add_subdirectory(input)
  add_subdirectory(cli)
  rangemaj_precompile(rangemaj_input)
endif()
if(RANGEMAJ_PYTHON OR RANGEMAJ_BENCHMARKS)
  add_subdirectory(python)
endif()
if(RANGEMAJ_BENCHMARKS AND PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  # The tests have copies that compile sooner, so experiments/run asks for these by name.
  add_subdirectory(bench EXCLUDE_FROM_ALL)
elseif(RANGEMAJ_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  add_subdirectory(tests)
endif()
include(cmake/install.cmake)

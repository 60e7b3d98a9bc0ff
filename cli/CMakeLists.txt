find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

# CLI11 is slow to optimize, and runs once. It is linked last, so that none of its unoptimized
# copies of the standard library's templates takes the place of an optimized one.
add_library(rangemaj_parser STATIC arguments/parser.cpp)
target_compile_definitions(rangemaj_parser PRIVATE RANGEMAJ_VERSION="${PROJECT_VERSION}")
target_compile_options(rangemaj_parser PRIVATE -O0)
target_include_directories(rangemaj_parser PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(rangemaj_parser PRIVATE CLI11::CLI11)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/parser\\.cpp$")
add_executable(rangemaj_command ${sources})
set_target_properties(rangemaj_command PROPERTIES OUTPUT_NAME rangemaj)
target_compile_options(rangemaj_command PRIVATE -O1)  # the work is in the libraries
target_include_directories(rangemaj_command SYSTEM PRIVATE ${RANGEMAJ_XXHASH_DIR})
target_link_libraries(rangemaj_command
  PRIVATE rangemaj_input rangemaj_workloads rangemaj rangemaj_parser nlohmann_json::nlohmann_json
          pugixml::pugixml)

# These small files take less time to compile than their headers do, so GCC takes them as one.
# Clang keeps them apart, as clang-tidy needs.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set_target_properties(rangemaj_command PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()

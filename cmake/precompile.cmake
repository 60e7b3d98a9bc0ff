# Precompiled headers. Most files are short, and would spend longer on their headers than on their
# own code. The tests of the packages do without them, and so still find a missing #include.
#
#   rangemaj_precompile(TARGET [HEADER...])      the standard headers below, and these
#   rangemaj_precompile(TARGET REUSE OTHER)      those of OTHER, if it has the same options
#
# Call it once the target has all its sources. A source with options of its own is left out, since
# GCC crashes on intrinsics that were precompiled at another level of optimization.
option(RANGEMAJ_PRECOMPILE "Use precompiled headers" ${PROJECT_IS_TOP_LEVEL})

# ccache passes over every file that has a precompiled header, unless it is told this.
if(RANGEMAJ_PRECOMPILE AND CMAKE_CXX_COMPILER_LAUNCHER MATCHES "ccache$")
  list(PREPEND CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros)
  if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
    # Clang's precompiled headers name their files in full, so two checkouts cannot share one.
    list(INSERT CMAKE_CXX_COMPILER_LAUNCHER 1 CCACHE_BASEDIR=)
    add_compile_options("SHELL:-Xclang -fno-pch-timestamp")
  else()
    # Behind a wrapper script ccache cannot tell that it is GCC, and would share no header.
    list(INSERT CMAKE_CXX_COMPILER_LAUNCHER 1 CCACHE_COMPILERTYPE=gcc)
  endif()
endif()

function(rangemaj_precompile target)
  if(NOT RANGEMAJ_PRECOMPILE)
    return()
  endif()
  if(ARGC EQUAL 3 AND ARGV1 STREQUAL "REUSE")
    get_target_property(ours ${target} COMPILE_OPTIONS)
    get_target_property(theirs ${ARGV2} COMPILE_OPTIONS)
    if(ours STREQUAL theirs)
      target_precompile_headers(${target} REUSE_FROM ${ARGV2})
    endif()
  else()
    target_precompile_headers(${target} PRIVATE
      <algorithm> <array> <atomic> <bit> <charconv> <chrono> <cmath> <cstring> <filesystem>
      <functional> <memory>
      <numeric> <optional> <ranges> <span> <stdexcept> <string> <variant> <vector> ${ARGN})
  endif()

  get_target_property(folder ${target} SOURCE_DIR)
  get_target_property(sources ${target} SOURCES)
  foreach(source ${sources})
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${folder})
    get_source_file_property(options ${source} TARGET_DIRECTORY ${target} COMPILE_OPTIONS)
    if(options)
      set_property(SOURCE ${source} TARGET_DIRECTORY ${target} PROPERTY SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
endfunction()

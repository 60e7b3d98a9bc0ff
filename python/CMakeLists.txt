# Builds the compiled module, and links the package's Python files beside it. This folder of the
# build is then importable as it is. pip comes here too, through setup.py.
if(NOT DEFINED Python_EXECUTABLE AND EXISTS /usr/bin/python3)
  # Debian's NumPy and pandas are for this one, which need not be the first on the PATH.
  set(Python_EXECUTABLE /usr/bin/python3 CACHE FILEPATH "The Python to build the package for")
endif()
find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "rangemaj's Python package needs the headers of Python 3.11 or later. "
                      "On Debian: apt-get install python3-dev")
endif()
find_package(pybind11 2.10 CONFIG QUIET)
if(NOT pybind11_FOUND)
  message(FATAL_ERROR "rangemaj's Python package needs pybind11 2.10 or later. "
                      "On Debian: apt-get install pybind11-dev. With conda: conda install pybind11")
endif()

set(package ${CMAKE_CURRENT_BINARY_DIR}/rangemaj)
file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
Python_add_library(rangemaj_python MODULE WITH_SOABI ${sources})
target_link_libraries(rangemaj_python PRIVATE rangemaj pybind11::headers)
target_include_directories(rangemaj_python SYSTEM PRIVATE ${RANGEMAJ_ROBIN_MAP_DIR})
target_compile_definitions(rangemaj_python PRIVATE RANGEMAJ_VERSION="${PROJECT_VERSION}")
set_target_properties(rangemaj_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
# The module's copy of the library stays its own, in a process that holds another.
target_link_options(rangemaj_python PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--exclude-libs,ALL>)

file(MAKE_DIRECTORY ${package})
# A link may be left from a file that has since been removed.
file(GLOB links ${package}/*.py)
if(links)
  file(REMOVE ${links})
endif()
file(GLOB files CONFIGURE_DEPENDS rangemaj/*.py rangemaj/*.pyi rangemaj/py.typed)
foreach(file ${files})
  get_filename_component(name ${file} NAME)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()

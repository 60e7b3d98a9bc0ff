# What find_package(rangemaj) reads. It defines the target rangemaj::rangemaj.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/rangemaj-targets.cmake)

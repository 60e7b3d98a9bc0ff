# What find_package(rangemaj) reads. It defines the targets rangemaj::rangemaj and
# rangemaj::succinct.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include(${CMAKE_CURRENT_LIST_DIR}/rangemaj-targets.cmake)

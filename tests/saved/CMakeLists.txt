# The test of the structures' files, and the program with which tests/saved/write makes them.
rangemaj_tests()
target_compile_definitions(structure_files_test PRIVATE RANGEMAJ_SAVED="${CMAKE_CURRENT_SOURCE_DIR}")

add_executable(write_structures EXCLUDE_FROM_ALL write_structures.cpp)
target_link_libraries(write_structures PRIVATE rangemaj)

# What the loader's fuzzer shares with the test of altered files, and the files that it starts from.
add_library(altered_files STATIC exercise.cpp specimens.cpp structures.cpp)
target_link_libraries(altered_files PUBLIC test_support)
rangemaj_precompile(altered_files REUSE test_support)

add_executable(write_specimens EXCLUDE_FROM_ALL write_specimens.cpp)
target_link_libraries(write_specimens PRIVATE altered_files)

rangemaj_tests(altered_files)
target_compile_definitions(altered_files_test
                           PRIVATE RANGEMAJ_SAVED="${PROJECT_SOURCE_DIR}/tests/saved")

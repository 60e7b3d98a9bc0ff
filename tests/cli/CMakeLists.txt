find_package(ZLIB REQUIRED)
rangemaj_tests(rangemaj_input rangemaj_synthetic ZLIB::ZLIB)
add_subdirectory(command)

# The tests run the benchmarks for their answers and not for their times. So they build copies at
# their own low level of optimization, in smoke/ beside bin/.
function(add_smoke_benchmarks)
  set(copy smoke_)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/smoke)
  set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)  # or clang-tidy would read each file twice
  add_subdirectory(${PROJECT_SOURCE_DIR}/bench smoke)
endfunction()
add_smoke_benchmarks()

rangemaj_tests(smoke_rangemaj_methods)

# The worked example registers itself, and so is tested like every other method.
target_sources(methods_test PRIVATE ${PROJECT_SOURCE_DIR}/bench/example/sorted_copy.cpp)

# The race's program with methods that fail on purpose, for tests/experiments.
add_executable(faulty_race faulty_race.cpp ${PROJECT_SOURCE_DIR}/bench/experiments/tradeoff.cpp)
target_link_libraries(faulty_race PRIVATE smoke_rangemaj_bench_main smoke_rangemaj_methods)
set_target_properties(faulty_race PROPERTIES OUTPUT_NAME bench_tradeoff
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/smoke/faulty)

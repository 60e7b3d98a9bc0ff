if(TARGET rangemaj_bench)
  rangemaj_tests(rangemaj_bench)
endif()

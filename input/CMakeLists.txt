find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
find_package(simdjson REQUIRED)
find_library(RANGEMAJ_CCTZ cctz REQUIRED)
find_library(RANGEMAJ_RE2 re2 REQUIRED)
find_library(RANGEMAJ_ZSTD zstd REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rangemaj_input STATIC ${sources})
target_include_directories(rangemaj_input PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(rangemaj_input SYSTEM PRIVATE ${RANGEMAJ_ROBIN_MAP_DIR})
target_link_libraries(rangemaj_input PRIVATE rangemaj ZLIB::ZLIB Iconv::Iconv simdjson::simdjson
  ${RANGEMAJ_CCTZ} ${RANGEMAJ_RE2} ${RANGEMAJ_ZSTD})

cmake_minimum_required(VERSION 3.20)
project(biphase VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Optimal life histories, and the mortality that a population is adapted to")

option(BIPHASE_CORE_ONLY "Build biphase::core alone, without the file readers and their libraries" OFF)
option(BIPHASE_BATCHES "Compile files in batches, which is quicker for a whole build" ON)
option(BIPHASE_TESTS "Build the tests and benchmarks" OFF)
option(BIPHASE_WERROR "Treat compiler warnings as errors" OFF)
option(BIPHASE_FUZZ "Build the libFuzzer targets; needs Clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
# -O2 keeps the first build short.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/sources.cmake)

function(biphase_compile_options target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                                           $<$<BOOL:${BIPHASE_WERROR}>:-Werror>)
  # GCC 12 sees impossible copies in ordinary string concatenation (GCC bug 105329).
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict -Wno-array-bounds -Wno-stringop-overflow
                                             -Wno-stringop-overread)
  endif()
  # GCC then stops less often to collect its garbage, for some 150 MB more memory.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=524288>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> PRIVATE src)
endfunction()

if(EMSCRIPTEN)
  include(apps/web/module/module.cmake)
  return()
endif()

find_package(Boost 1.71 REQUIRED CONFIG)
find_package(Eigen3 REQUIRED CONFIG)
include(packaging/core-dependencies.cmake)
set(core_libraries fmt::fmt GSL::gsl PkgConfig::NLOPT Threads::Threads)
add_library(biphase_objects OBJECT ${core_sources})
target_link_libraries(biphase_objects PRIVATE ${core_libraries} Boost::headers Eigen3::Eigen)
target_compile_definitions(biphase_objects PRIVATE BIPHASE_VERSION="${PROJECT_VERSION}")
biphase_compile_options(biphase_objects)
# Another project may put the library in a shared one, and what it sets on `biphase` does not reach these objects.
if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  set_target_properties(biphase_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
endif()

add_library(biphase_core STATIC $<TARGET_OBJECTS:biphase_objects> ${latin_sources})
add_library(biphase::core ALIAS biphase_core)
target_link_libraries(biphase_core PRIVATE ${core_libraries})
biphase_compile_options(biphase_core)
if(BIPHASE_CORE_ONLY)
  return()
endif()
set_target_properties(biphase_core PROPERTIES EXCLUDE_FROM_ALL ON)

include(packaging/reader-dependencies.cmake)
add_library(biphase STATIC $<TARGET_OBJECTS:biphase_objects> ${readers_sources} ${files_sources})
add_library(biphase::biphase ALIAS biphase)
target_link_libraries(biphase PRIVATE ${core_libraries} EXPAT::EXPAT Iconv::Iconv PkgConfig::LIBZIP
                                      PkgConfig::UTF8PROC)
biphase_compile_options(biphase)

# A project that fetches biphase gets the library alone.
if(NOT CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
  return()
endif()

find_package(CLI11 2.1 REQUIRED CONFIG)
find_package(tomlplusplus 3 REQUIRED CONFIG)
find_package(nlohmann_json 3.9 REQUIRED CONFIG)
add_executable(biphase_cli ${commands_sources} ${program_sources})
set_target_properties(biphase_cli PROPERTIES OUTPUT_NAME biphase)
target_include_directories(biphase_cli PRIVATE apps)
target_link_libraries(biphase_cli PRIVATE biphase CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json
                                          tomlplusplus::tomlplusplus)
biphase_compile_options(biphase_cli)
include(packaging/install.cmake)

if(BIPHASE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(BIPHASE_FUZZ)
  file(GLOB_RECURSE reader_sources src/data/*.cpp src/support/decimal.cpp src/support/interruption.cpp src/support/range.cpp
                           src/support/allowed.cpp src/support/notices.cpp src/support/statistics.cpp src/support/text.cpp)
  list(REMOVE_ITEM reader_sources ${latin_files})
  set(fuzz_flags -O1 -g1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  file(GLOB formula_sources src/theory/formula/*.cpp src/support/decimal.cpp src/support/range.cpp src/support/text.cpp)
  add_executable(read_fuzzer tests/fuzz/read_fuzzer.cpp ${reader_sources})
  add_executable(formula_fuzzer tests/fuzz/formula_fuzzer.cpp ${formula_sources})
  foreach(fuzzer read_fuzzer formula_fuzzer)
    target_compile_features(${fuzzer} PRIVATE cxx_std_20)
    target_compile_options(${fuzzer} PRIVATE ${fuzz_flags})
    target_link_options(${fuzzer} PRIVATE ${fuzz_flags})
    target_include_directories(${fuzzer} PRIVATE include src)
    target_link_libraries(${fuzzer} PRIVATE fmt::fmt)
  endforeach()
  target_link_libraries(read_fuzzer PRIVATE EXPAT::EXPAT Iconv::Iconv PkgConfig::LIBZIP PkgConfig::UTF8PROC)
endif()

find_package(Catch2 REQUIRED CONFIG)
find_package(rapidcheck REQUIRED CONFIG)
find_package(benchmark REQUIRED CONFIG)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER test_sources EXCLUDE REGEX "/(benchmarks|fuzz|consumer|studies)/[^/]*$")
# Built as a user's program is: apart, and with the public headers alone.
file(GLOB released_sources released/fields.cpp released/program.cpp)
list(REMOVE_ITEM test_sources ${released_sources})
add_executable(biphase_released ${released_sources})
target_link_libraries(biphase_released PRIVATE biphase)
target_compile_options(biphase_released PRIVATE -O0)

add_executable(biphase_tests ${test_sources})
target_include_directories(biphase_tests PRIVATE . ../src)
target_link_libraries(biphase_tests PRIVATE biphase Catch2::Catch2 rapidcheck fmt::fmt
                                            nlohmann_json::nlohmann_json PkgConfig::LIBZIP GSL::gsl)
target_compile_definitions(biphase_tests PRIVATE BIPHASE_PROGRAM="$<TARGET_FILE:biphase_cli>"
                                                 BIPHASE_RELEASED_PROGRAM="$<TARGET_FILE:biphase_released>"
                                                 BIPHASE_SOURCE="${PROJECT_SOURCE_DIR}")
# The tests' own code is not what takes the time, and is far quicker to build unoptimised.
target_compile_options(biphase_tests PRIVATE -Wall -Wextra -Wno-missing-field-initializers -O0)
target_precompile_headers(biphase_tests PRIVATE harness/checks.hpp <nlohmann/json.hpp>)
set_source_files_properties(harness/main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
add_dependencies(biphase_tests biphase_cli biphase_released)
add_test(NAME biphase COMMAND biphase_tests)

file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(biphase_benchmarks ${benchmark_sources})
target_link_libraries(biphase_benchmarks PRIVATE biphase benchmark::benchmark_main)

add_executable(biphase_validation studies/real_populations.cpp)
target_include_directories(biphase_validation PRIVATE ../src)
target_link_libraries(biphase_validation PRIVATE biphase fmt::fmt)

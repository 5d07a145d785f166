find_package(Catch2 REQUIRED CONFIG)
find_package(rapidcheck REQUIRED CONFIG)
find_package(benchmark REQUIRED CONFIG)

# Built as a user's program is: apart, and with the public headers alone.
add_executable(biphase_released released/fields.cpp released/program.cpp)
target_link_libraries(biphase_released PRIVATE biphase)
target_compile_options(biphase_released PRIVATE -O0)

# Every object of the core is linked, used or not, so none can need more than the core's libraries.
add_executable(biphase_core_alone core/main.cpp $<TARGET_OBJECTS:biphase_objects>)
target_include_directories(biphase_core_alone PRIVATE ../src)
target_link_libraries(biphase_core_alone PRIVATE biphase::core)
target_compile_options(biphase_core_alone PRIVATE -O0)
add_test(NAME core COMMAND biphase_core_alone)

add_executable(biphase_tests harness/main.cpp ${tests_sources})
target_include_directories(biphase_tests PRIVATE . ../src)
target_link_libraries(biphase_tests PRIVATE biphase Catch2::Catch2 rapidcheck fmt::fmt
                                            nlohmann_json::nlohmann_json PkgConfig::LIBZIP GSL::gsl)
target_compile_definitions(biphase_tests PRIVATE BIPHASE_PROGRAM="$<TARGET_FILE:biphase_cli>"
                                                 BIPHASE_RELEASED_PROGRAM="$<TARGET_FILE:biphase_released>"
                                                 BIPHASE_SOURCE="${PROJECT_SOURCE_DIR}")
# The tests' own code is not what takes the time, and is far quicker to build unoptimised.
target_compile_options(biphase_tests PRIVATE -Wall -Wextra -Wno-missing-field-initializers -O0)
add_dependencies(biphase_tests biphase_cli biphase_released)
add_test(NAME biphase COMMAND biphase_tests)

file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(biphase_benchmarks ${benchmark_sources})
target_include_directories(biphase_benchmarks PRIVATE ../src)
target_link_libraries(biphase_benchmarks PRIVATE biphase benchmark::benchmark_main)

add_executable(biphase_validation studies/real_populations.cpp)
target_include_directories(biphase_validation PRIVATE ../src)
target_link_libraries(biphase_validation PRIVATE biphase fmt::fmt)

add_executable(biphase_trade_offs studies/trade_offs.cpp)
target_include_directories(biphase_trade_offs PRIVATE ../src)
target_link_libraries(biphase_trade_offs PRIVATE biphase fmt::fmt PkgConfig::NLOPT)

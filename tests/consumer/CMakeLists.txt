# Another project's use of biphase: installed, or fetched when BIPHASE_GIT is given.
cmake_minimum_required(VERSION 3.20)
project(consumer LANGUAGES CXX)

if(BIPHASE_GIT)
  include(FetchContent)
  FetchContent_Declare(biphase GIT_REPOSITORY ${BIPHASE_GIT} GIT_TAG ${BIPHASE_COMMIT})
  FetchContent_MakeAvailable(biphase)
else()
  find_package(biphase 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE biphase::biphase)

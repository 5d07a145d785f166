include("${CMAKE_CURRENT_LIST_DIR}/core-dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/reader-dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/biphase-targets.cmake")

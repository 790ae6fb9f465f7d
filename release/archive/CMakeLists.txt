# For FetchContent and add_subdirectory: this folder is an installation, so there is nothing to compile.
cmake_minimum_required(VERSION 3.21)
include("${CMAKE_CURRENT_LIST_DIR}/share/cmake/Espalier/EspalierConfig.cmake")
set_target_properties(Espalier::runtime PROPERTIES IMPORTED_GLOBAL TRUE)

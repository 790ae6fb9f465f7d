add_library(espalier_runtime INTERFACE)
add_library(Espalier::runtime ALIAS espalier_runtime)
set_target_properties(espalier_runtime PROPERTIES EXPORT_NAME runtime)
target_include_directories(espalier_runtime
                           INTERFACE "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_compile_features(espalier_runtime INTERFACE cxx_std_11)

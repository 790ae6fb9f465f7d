add_compile_options(${ESPALIER_WARNINGS})
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

# Runs an example as a test, and holds what it prints to a regular expression.
function(add_example_test target expected)
  add_test(NAME example.${target} COMMAND ${target} ${ARGN})
  set_tests_properties(example.${target} PROPERTIES PASS_REGULAR_EXPRESSION "^${expected}$")
endfunction()

add_subdirectory(lexer)
add_subdirectory(diagnostics)
add_subdirectory(spelling)
add_subdirectory(unicode)
add_subdirectory(firmware)
add_example_test(firmware "Irrigation controller 1.0\nFilling the tank.*try help.\n")

add_executable(diagnostics diagnostics.cpp)
espalier_add_table(diagnostics NAME messages INPUT messages.txt KIND list OPS get OPTIMIZE size)

add_example_test(diagnostics
  "5: error: this '}' has no '{' to match\n2: error: expected '\\)' to match this '\\('\n" "f(a,}b")

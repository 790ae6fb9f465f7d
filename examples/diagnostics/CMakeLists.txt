add_executable(diagnostics diagnostics.cpp)
target_compile_features(diagnostics PRIVATE cxx_std_20)
# With gettext installed, espalier_add_messages would take the messages from the sources.
espalier_add_table(diagnostics NAME messages INPUT de.po KIND catalog OPS literals OPTIMIZE size)

set(program "a = 1. a = b + 70000. c 2.")
add_example_test(diagnostics
  "8: warning: 'a' was already defined in column 1
12: error: use of undeclared name 'b'
16: error: 70000 does not fit in 16 bits
25: error: expected '=' but found '2'
" en "${program}")

add_test(NAME example.diagnostics.de COMMAND diagnostics de "${program}")
set_tests_properties(example.diagnostics.de PROPERTIES PASS_REGULAR_EXPRESSION
  "^8: Warnung: in Spalte 1 wurde 'a' schon definiert\n.*16 Bit reichen für 70000 nicht")

add_executable(diagnostics diagnostics.cpp)
espalier_add_table(diagnostics NAME messages INPUT messages.csv KIND catalog OPS get OPTIMIZE size
                   COLUMNS name number severity:enum en de OPTIONS --placeholders printf)

set(program "a = 1. a = b + 70000. c 2.")
add_example_test(diagnostics
  "8: warning 300: 'a' was already defined in column 1
12: error 200: use of undeclared name 'b'
16: error 201: 70000 does not fit in 16 bits
25: error 100: expected '=' but found '2'
" en "${program}")

add_test(NAME example.diagnostics.de COMMAND diagnostics de "${program}")
set_tests_properties(example.diagnostics.de PROPERTIES PASS_REGULAR_EXPRESSION
  "^8: Warnung 300: in Spalte 1 wurde 'a' schon definiert\n.*16 Bit reichen für 70000 nicht")

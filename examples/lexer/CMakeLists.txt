add_executable(lexer lexer.cpp)
espalier_add_table(lexer NAME keywords INPUT keywords.txt KIND symbols OPS find OPTIMIZE speed)

add_example_test(lexer "keyword 64 return\nname whiles\nsymbol \\+\nnumber 42\n" "return whiles+42")

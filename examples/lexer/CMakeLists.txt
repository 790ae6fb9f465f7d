add_executable(lexer lexer.cpp)
espalier_add_table(lexer NAME keywords INPUT keywords.txt KIND symbols OPS find OPTIMIZE speed)
espalier_add_table(lexer NAME operators INPUT operators.txt KIND symbols OPS match OPTIMIZE speed)

add_example_test(lexer "keyword 64 return\nname whiles\nsymbol <<=\nsymbol -\nnumber 42\n" "return whiles<<=-42")

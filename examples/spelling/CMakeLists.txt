add_executable(spelling spelling.cpp)
espalier_add_table(spelling NAME words INPUT words.txt OPS contains prefix OPTIMIZE size)

add_example_test(spelling "tree: correct\ntrai: unknown, try train trained training\n" tree trai)

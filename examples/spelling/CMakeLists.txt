add_executable(spelling spelling.cpp)
espalier_add_table(spelling NAME words INPUT words.txt OPS contains near OPTIMIZE size)

add_example_test(spelling "tree: correct\ntraned: unknown, try trained\n" tree traned)

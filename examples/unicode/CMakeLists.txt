add_executable(unicode unicode.cpp)
espalier_add_table(unicode NAME unicode INPUT unicode.esp)

add_example_test(unicode
  "U.005F LOW LINE continues an identifier\nU.03BB [A-Z ]*LAMDA starts an identifier\nsnow is no name\n"
  "low line" "GREEK SMALL LETTER LAMDA" snow)

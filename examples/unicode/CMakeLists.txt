add_executable(unicode unicode.cpp)
espalier_add_table(unicode NAME unicode INPUT unicode.esp)

add_example_test(unicode
  "U.00C9 [A-Z ]*ACUTE, Latin, lowercase U.00E9\nU.6728 <CJK Ideograph>, Han\nU.0378 <unassigned>, Unknown\n"
  45 301 6728 378)

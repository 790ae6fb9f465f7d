// Checks a generated text table against a plain list of its entries.
#ifndef ESPALIER_TESTS_ORACLE_H
#define ESPALIER_TESTS_ORACLE_H

#include <string>
#include <vector>

namespace oracle {

using strings = std::vector<std::string>;

/// A table's functions; those that it lacks are null.
struct table {
  const char *name = nullptr;
  bool keeps_order = false, sorted = false, ignores_case = false;
  size_t size = 0, max_length = 0;
  bool (*contains)(const char *, size_t) = nullptr;
  size_t (*find)(const char *, size_t) = nullptr;
  size_t (*count)(const char *, size_t) = nullptr;
  size_t (*get)(size_t, char *, size_t) = nullptr;
  size_t (*longest_prefix)(const char *, size_t) = nullptr;
  size_t (*longest_suffix)(const char *, size_t) = nullptr;
  void (*write)(size_t, std::string &) = nullptr;
  void (*each)(strings &) = nullptr;
  void (*with_prefix)(const char *, size_t, strings &) = nullptr;
};

/// Reads NAME.hex, which has an entry a line, and ends the program at the first difference.
void check(const table &generated);

} // namespace oracle

#endif

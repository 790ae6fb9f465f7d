// What the probes of probes.py stand on. Each reads its inputs from standard input, and prints one
// line for each.
#pragma once

#include <espalier/flow.h>

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// One part of an input: text, or a number.
struct input_part {
  char *p;
  size_t n;
  unsigned long long v;
};

static input_part k[4];
/// How many more entries a visitor takes.
static int left;

inline void num(unsigned long long value) { printf("%llu ", value); }

inline void real(double value) {
  unsigned long long bits;
  memcpy(&bits, &value, sizeof bits);
  num(bits);
}

inline void piece(const char *text, size_t length) {
  while (length-- != 0)
    printf("%02x", static_cast<unsigned char>(*text++));
}

inline void str(const char *text, size_t length) {
  putchar('x');
  piece(text, length);
  putchar(' ');
}

inline void cstr(const char *text) {
  if (text)
    str(text, strlen(text));
  else
    num(~0ULL);
}

static inline bool more() {
  printf("; ");
  return --left > 0;
}

static inline espalier::v1::flow flow() {
  return more() ? espalier::v1::go_on : espalier::v1::stop;
}

/// Prints what `get` copies, and checks it in buffers that are too short and too long.
inline void copied(size_t (*get)(char *, size_t)) {
  const size_t length = get(nullptr, 0);
  if (length > INT32_MAX)
    return num(length);
  char *const all = static_cast<char *>(malloc(length + 1));
  get(all, length + 1);
  str(all, length);
  const size_t rooms[] = {1, length / 2 + 1, length, length + 1, length + 7, length + 40};
  for (const size_t room : rooms) {
    char *const out = static_cast<char *>(malloc(room));
    const size_t fits = length < room ? length : room - 1;
    if (get(out, room) != length ||
        (room != 0 && (memcmp(out, all, fits) != 0 || out[fits] != '\0')))
      printf("wrong-in-%zu-bytes ", room);
    free(out);
  }
  free(all);
}

inline void points(const uint32_t *codes, size_t count) {
  num(count);
  while (count-- != 0)
    num(*codes++);
}

/// The same for code points.
inline void copied_points(size_t (*get)(uint32_t *, size_t)) {
  const size_t count = get(nullptr, 0);
  if (count > INT32_MAX)
    return num(count);
  auto *const all = static_cast<uint32_t *>(malloc((count + 1) * sizeof(uint32_t)));
  get(all + 1, count);
  points(all + 1, count);
  if (count > 1 && (get(all + count, 1) != count || all[count] != all[1]))
    printf("wrong-in-one ");
  free(all);
}

inline unsigned long long read_word() {
  unsigned long long value = 0;
  if (fread(&value, sizeof value, 1, stdin) != 1)
    exit(1);
  return value;
}

/// Text lies in a block of just its size, so that a sanitizer sees a read past it. Empty text is a
/// null pointer every other time.
static inline void run(void (*probe)()) {
  for (size_t calls = read_word(); calls-- != 0; puts("")) {
    const size_t parts = read_word();
    for (size_t i = 0; i != parts; ++i) {
      k[i].v = read_word();
      k[i].n = read_word();
      const size_t room = read_word();
      char *const block = static_cast<char *>(malloc(room != 0 ? room : 1));
      if (room != 0)
        k[i].p = block;
      else
        k[i].p = calls % 2 != 0 ? block + 1 : nullptr;
      if (room != 0 && fread(k[i].p, room, 1, stdin) != 1)
        exit(1);
    }
    left = static_cast<int>(k[parts - 1].v);
    probe();
  }
}

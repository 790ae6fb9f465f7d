// Times each operation of one generated table.
//
//   operations text|integer KEYS TABLE.so OPERATION...
//
// The library exports a function for each operation; regret.py writes them. This prints a line for
// each: nanoseconds a call, and the sum of the first answers, which every method has to agree on.
#include <dlfcn.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <random>
#include <string>
#include <vector>

/// `each` is asked for a number of entries, and the others get a text and its length, or a number.
using Operation = size_t (*)(char *, size_t);

struct Query {
  size_t offset, argument;
};

constexpr size_t queryCount = 100000, checkedCount = 50;

/// Searches are half near misses. An entry in a longer text has another beside it.
static std::vector<Query> makeQueries(const std::string &operation, bool isText,
                                      const std::vector<std::string> &keys, std::string &arena) {
  std::mt19937_64 random(1);
  const auto any = [&]() -> const std::string & { return keys[random() % keys.size()]; };
  std::vector<Query> queries;
  arena.assign(1 << 16, '\0');
  while (queries.size() < queryCount) {
    std::string key = any();
    if (operation == "get" || operation == "view") {
      queries.push_back({0, random() % keys.size()});
    } else if (!isText) {
      queries.push_back({0, std::stoull(key) ^ (random() % 2 ? 1ULL << random() % 20 : 0)});
    } else {
      if (operation == "prefix" || operation == "suffix")
        key += any();
      else if (random() % 2)
        key[random() % key.size()] = any()[0];
      queries.push_back({arena.size(), key.size()});
      arena += key;
    }
  }
  return queries;
}

/// Of this thread, so that other work on the machine counts for little.
static double nanoseconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e9 + static_cast<double>(now.tv_nsec);
}

/// The best of three rounds of as many calls as take about 5 ms. run(count) makes that many.
template <class Run> static double timeOf(Run run) {
  const auto round = [&](size_t count) {
    const double start = nanoseconds();
    run(count);
    return nanoseconds() - start;
  };
  size_t count = 16;
  // The first calls also bring the data into memory.
  for (const double start = nanoseconds(); nanoseconds() - start < 1.5e7;)
    count *= round(count) < 4e6 ? 2 : 1;
  return std::min({round(count), round(count), round(count)}) / static_cast<double>(count);
}

int main(int argc, char **argv) {
  std::vector<std::string> keys;
  std::ifstream input(argv[2]);
  for (std::string line; std::getline(input, line);)
    keys.push_back(line.substr(0, line.find('\t')));
  void *library = dlopen(argv[3], RTLD_NOW);
  if (!library)
    return std::fprintf(stderr, "%s\n", dlerror()), 1;
  for (int i = 4; i < argc; ++i) {
    const std::string name = argv[i];
    const auto operation = reinterpret_cast<Operation>(dlsym(library, ("run_" + name).c_str()));
    if (name == "each") {
      std::printf("%.2f %zu\n", timeOf([&](size_t count) { operation(nullptr, count); }),
                  operation(nullptr, checkedCount));
      continue;
    }
    std::string arena;
    const std::vector<Query> queries =
        makeQueries(name, argv[1] == std::string("text"), keys, arena);
    size_t next = 0;
    const auto run = [&](size_t count) {
      size_t sum = 0;
      for (; count != 0; --count, next = next + 1 == queryCount ? 0 : next + 1)
        sum += operation(arena.data() + queries[next].offset, queries[next].argument);
      return sum;
    };
    const size_t sum = run(checkedCount);
    std::printf("%.2f %zu\n", timeOf(run), sum);
  }
}

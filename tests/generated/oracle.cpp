#include "oracle.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <map>
#include <memory>

namespace oracle {
namespace {

constexpr size_t npos = static_cast<size_t>(-1);

class checker {
public:
  explicit checker(const table &generated) : tested(generated) {
    std::ifstream file(std::string(tested.name) + ".hex");
    expect(file.good(), "reading the entries");
    for (std::string line; std::getline(file, line);) {
      std::string entry;
      for (size_t at = 0; at < line.size(); at += 2)
        entry += static_cast<char>(std::stoi(line.substr(at, 2), nullptr, 16));
      places[folded(entry)].push_back(entries.size());
      entries.push_back(entry);
    }
  }

  void run() const {
    size_t longest = 0;
    for (const std::string &entry : entries)
      longest = std::max(longest, entry.size());
    expect(tested.size == entries.size() && tested.max_length == longest, "the constants");
    check_entries();
    check_key("");
    for (size_t index = 0; index < entries.size(); index += entries.size() / 300 + 1) {
      const std::string &entry = entries[index];
      std::string changed = entry.empty() ? "x" : entry;
      char &flipped = changed[index % changed.size()];
      flipped = static_cast<char>(flipped ^ 1 << index % 8);
      for (const std::string &key :
           {entry, changed, entry + 'a', entry.substr(0, entry.size() / 2)})
        check_key(key);
    }
  }

private:
  void expect(bool right, const char *what) const {
    if (right)
      return;
    std::fprintf(stderr, "%s: %s went wrong\n", tested.name, what);
    std::exit(1);
  }

  std::string folded(std::string text) const {
    for (char &letter : text)
      if (tested.ignores_case && letter >= 'A' && letter <= 'Z')
        letter = static_cast<char>(letter + 32);
    return text;
  }

  void expect_all(strings seen, const char *what) const {
    strings expected = entries;
    if (!tested.keeps_order)
      std::sort(expected.begin(), expected.end());
    if (!tested.keeps_order && !tested.sorted)
      std::sort(seen.begin(), seen.end());
    expect(seen == expected, what);
  }

  void check_entries() const {
    strings seen;
    if (tested.each) {
      tested.each(seen);
      expect_all(seen, "for_each");
    }
    if (!tested.get)
      return;
    seen.assign(entries.size(), "");
    for (size_t id = 0; id < entries.size(); ++id) {
      tested.write(id, seen[id]);
      const size_t length = seen[id].size();
      for (const size_t capacity :
           {size_t{0}, length / 2, length, length + 1, length + 33, 32 * length}) {
        const std::unique_ptr<char[]> out(new char[capacity]);
        expect(tested.get(id, out.get(), capacity) == length, "the result of get");
        const std::string fits = capacity ? seen[id].substr(0, capacity - 1) + '\0' : "";
        expect(std::equal(fits.begin(), fits.end(), out.get()), "the text of get");
      }
    }
    expect_all(seen, "write");
    expect(tested.get(entries.size(), nullptr, 0) == npos, "get past the end");
  }

  void check_key(const std::string &text) const {
    // A block of the exact size, so that the sanitizer sees a read past either end.
    const size_t length = text.size();
    const std::vector<char> block(text.begin(), text.end());
    const char *key = block.data();
    const std::string wanted = folded(text);
    const auto found = places.find(wanted);
    const size_t count = found == places.end() ? 0 : found->second.size();
    expect(!tested.contains || tested.contains(key, length) == (count != 0), "contains");
    expect(!tested.count || tested.count(key, length) == count, "count");
    if (tested.find && (!count || tested.keeps_order)) {
      expect(tested.find(key, length) == (count ? found->second[0] : npos), "find");
    } else if (tested.find && tested.write) {
      std::string restored;
      tested.write(tested.find(key, length), restored);
      expect(folded(restored) == wanted, "find, then write");
    }

    size_t prefix = length, suffix = length;
    while (tested.longest_prefix && prefix != npos && !places.count(wanted.substr(0, prefix)))
      --prefix;
    while (tested.longest_suffix && suffix != npos && !places.count(wanted.substr(length - suffix)))
      --suffix;
    expect(!tested.longest_prefix || tested.longest_prefix(key, length) == prefix,
           "longest_prefix");
    expect(!tested.longest_suffix || tested.longest_suffix(key, length) == suffix,
           "longest_suffix");
    if (tested.with_prefix) {
      strings seen, expected;
      tested.with_prefix(key, length, seen);
      for (auto at = places.lower_bound(wanted);
           at != places.end() && at->first.rfind(wanted, 0) == 0; ++at)
        expected.insert(expected.end(), at->second.size(), entries[at->second[0]]);
      expect(seen == expected, "for_each_with_prefix");
    }
  }

  const table &tested;
  strings entries;
  std::map<std::string, std::vector<size_t>> places;
};

} // namespace

void check(const table &generated) { checker(generated).run(); }

} // namespace oracle

#include "emit/CMachine.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

// In both texts, $t is the table's prefix and $T the same in capitals.

/// For the translator. These hide the runtime's declarations of their names.
constexpr StringRef MachineDeclarations = R"c++(
extern "$tbyte_" uint8_t __read_flash(const __flash uint8_t *at);
extern "$TFLASH_" const bool ESPALIER_FLASH;
constexpr bool ESPALIER_COMPILING = false;

void __builtin_memcpy(void *to, const void *from, size_t size);
uint64_t __builtin_bswap64(uint64_t word);
int __builtin_clz(unsigned word);
int __builtin_ctzll(uint64_t word);
int __builtin_parityll(uint64_t word);

namespace espalier {
namespace v1 {

using byte = uint8_t;
constexpr size_t npos = static_cast<size_t>(-1);
template <bool Value> struct flag {};

using rom = const __flash byte *;
struct char_rom {};
template <class Layout> using bytes_of = rom;
template <class Bytes> struct is_addressable { using type = flag<!ESPALIER_FLASH>; };

extern "$tload16_" uint16_t load16(rom at);
extern "$tload32_" uint32_t load32(rom at);
extern "$tload64_" uint64_t load64(rom at);
extern "$tread16_" uint16_t read16(const void *at);
extern "$tread32_" uint32_t read32(const void *at);
extern "$tread64_" uint64_t read64(const void *at);
template <class Word> ESPALIER_INLINE Word load(rom at) {
  return static_cast<Word>(sizeof(Word) == 2 ? load16(at) : sizeof(Word) == 4 ? load32(at) : load64(at));
}
template <class Word> ESPALIER_INLINE Word load(const void *at) {
  return static_cast<Word>(sizeof(Word) == 2 ? read16(at) : sizeof(Word) == 4 ? read32(at) : read64(at));
}

extern "$tlowest_one_" uint32_t lowest_one(uint32_t word);
extern "$TRARELY_" bool rarely(bool condition);
extern "$TPREFETCH_" void prefetch(rom at);
extern "$TBYTES_UP_TO_" uint32_t bytes_up_to(rom at, byte value);
extern "$TUNLIKE_BYTES_" uint32_t unlike_bytes(const char *one, const char *other, const char *mask);

template <class Sink> ESPALIER_INLINE void write_span(span<rom> from, Sink &sink) {
#if ESPALIER_FLASH
  for (size_t i = 0; i != from.length; ++i) {
    const char letter = static_cast<char>(from.text[i]);
    sink(&letter, 1);
  }
#else
  sink(as_chars(from.text), from.length);
#endif
}

// A caller's sink is a function and its context already, and its visitor always returns a flow.
using any_sink = sink_ref;
ESPALIER_INLINE void write_entry(void (*write)(size_t, sink_ref), size_t id, sink_ref sink) { write(id, sink); }
ESPALIER_INLINE void write_literal(const char *text, sink_ref sink) { sink(text, length_of(text)); }
template <class Visitor, class... Values>
ESPALIER_INLINE flow call_visitor(Visitor &visit, const Values &...values) { return visit(values...); }

struct near_visitor {
  void *target;
  flow (*call)(void *, const char *, size_t, unsigned);

  template <class Visitor> static flow forward(void *target, const char *text, size_t length, unsigned distance) {
    return (*static_cast<Visitor *>(target))(text, length, distance);
  }
  ESPALIER_INLINE flow operator()(const char *text, size_t length, unsigned distance) const {
    return call(target, text, length, distance);
  }
};
template <class Search, class Visitor>
ESPALIER_INLINE void visit_near(Search search, const char *key, size_t length, unsigned edits, Visitor &visit) {
  search(key, length, edits, {&visit, near_visitor::forward<Visitor>});
}

} // namespace v1
} // namespace espalier
)c++";

/// A line is kept if the first of our names in it is used, and an #if if any of its lines is kept.
constexpr StringRef MachineDefinitions = R"c(
#ifdef __AVR_HAVE_LPMX__ // The data stays in flash, which has its own instruction for loads.
#define $TFLASH_ 1
#define $TROM_ __attribute__((__progmem__))
static uint8_t $tbyte_(const void *p) { uint8_t b; __asm__("lpm %0,Z" : "=r"(b) : "z"(p)); return b; }
#define $TVALUE_(type, at) __extension__({ type v_; for (size_t i_ = 0; i_ != sizeof v_; ++i_) \
    ((uint8_t *)&v_)[i_] = $tbyte_((const uint8_t *)(at) + i_); v_; })
#else
#define $TFLASH_ 0
#define $TROM_
#define $tbyte_(at) (*(at))
#define $TVALUE_(type, at) (*(at))
#endif
#if defined(__GNUC__) && __GNUC__ >= 8 && !defined(__clang__) && !defined(__OPTIMIZE_SIZE__)
#define $TUNROLL_ _Pragma("GCC unroll 24")
#else
#define $TUNROLL_
#endif
#ifdef __clang__ // It would gather the results of a switch into a table that needs relocations.
#define $TCASE_(number) __asm__("" : : "i"(number))
#else
#define $TCASE_(number) (void)0
#endif
#if defined(__GNUC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && __SIZEOF_INT__ == 4
#define $TINLINE_ static inline __attribute__((always_inline, unused))
#define $TOUTLINE_ static __attribute__((noinline, unused))
#define $TRARELY_(condition) __builtin_expect(condition, 0)
#define $TPREFETCH_(at) __builtin_prefetch(at)
#define $tlowest_one_(word) ((uint32_t)__builtin_ctz(word))
typedef uint16_t $tword16_ __attribute__((may_alias, aligned(1)));
typedef uint32_t $tword32_ __attribute__((may_alias, aligned(1)));
typedef uint64_t $tword64_ __attribute__((may_alias, aligned(1)));
#define $tload16_(at) (*(const $tword16_ *)(at))
#define $tload32_(at) (*(const $tword32_ *)(at))
#define $tload64_(at) (*(const $tword64_ *)(at))
#define $tread16_(at) (*(const $tword16_ *)(at))
#define $tread32_(at) (*(const $tword32_ *)(at))
#define $tread64_(at) (*(const $tword64_ *)(at))
#else
#define $TINLINE_ static inline
#define $TOUTLINE_ static
#define $TRARELY_(condition) (condition)
#define $TPREFETCH_(at) ((void)(at))
static uint32_t $tlowest_one_(uint32_t w) { uint32_t n = 0; while (!(w >> n & 1)) ++n; return n; }
static uint16_t $tload16_(const uint8_t *p) { return (uint16_t)($tbyte_(p) | $tbyte_(p + 1) * 256u); }
static uint32_t $tload32_(const uint8_t *p) { return $tload16_(p) | (uint32_t)$tload16_(p + 2) << 16; }
static uint64_t $tload64_(const uint8_t *p) { return $tload32_(p) | (uint64_t)$tload32_(p + 4) << 32; }
#define $tread16_(at) ((uint16_t)(((const uint8_t *)(at))[0] | ((const uint8_t *)(at))[1] * 256u))
#define $tread32_(at) ($tread16_(at) | (uint32_t)$tread16_((at) + 2) << 16)
#define $tread64_(at) ($tread32_(at) | (uint64_t)$tread32_((at) + 4) << 32)
#endif
#if defined(__GNUC__) && defined(__SSE2__)
typedef uint8_t $tvector_ __attribute__((vector_size(16), may_alias, aligned(1)));
typedef char $tchars_ __attribute__((vector_size(16)));
#define $TVECTOR_(at) (*(const $tvector_ *)(at))
#define $THIGH_BITS_(vector) ((uint32_t)__builtin_ia32_pmovmskb128(($tchars_)(vector)))
#define $TBYTES_UP_TO_(at, value) $THIGH_BITS_($TVECTOR_(at) <= (uint8_t)(value))
#define $TUNLIKE_BYTES_(one, other, mask) \
    $THIGH_BITS_(~($tvector_)($TVECTOR_(one) == $TVECTOR_(other)) & $TVECTOR_(mask))
#endif)c";

static std::string forTable(StringRef Text, StringRef Prefix) {
  std::string Out;
  for (size_t At = 0; (At = Text.find('$')) != StringRef::npos; Text = Text.drop_front(At + 2))
    Out += Text.take_front(At).str() + (Text[At + 1] == 'T' ? Prefix.upper() : Prefix.str());
  return Out + Text.str();
}

void addMachine(c::Library &Source, StringRef Prefix) {
  Source.exclude("config");
  Source.exclude("rom");
  Source.add(forTable(MachineDeclarations, Prefix), /*Overrides=*/true);
}

std::map<StringRef, std::string> machineMacros(StringRef Prefix) {
  // The builtins that take an address cannot read an AVR's flash.
  return {{"ESPALIER_BUILTINS", "defined(__GNUC__) && !defined(__AVR__)"},
          {"ESPALIER_BIG_ENDIAN", "(__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)"},
          {"ESPALIER_SSE2", "defined(__GNUC__) && defined(__SSE2__)"},
          {"ESPALIER_FLASH", c::privateMacro(Prefix, "flash")},
          {"ESPALIER_INLINE", c::privateMacro(Prefix, "inline")},
          {"ESPALIER_OUTLINE", c::privateMacro(Prefix, "outline")},
          {"ESPALIER_UNROLL", c::privateMacro(Prefix, "unroll")}};
}

llvm::StringSet<> namesIn(StringRef Code) {
  llvm::StringSet<> Names;
  for (const CToken &Token : CLexer(Code).all())
    if (Token.Kind == CToken::Name)
      Names.insert(Token.Text);
  return Names;
}

llvm::StringSet<> machineNames(StringRef Prefix) {
  llvm::StringSet<> Names;
  for (const auto &Name : namesIn(MachineDefinitions))
    if (Name.getKey()[0] == '$')
      Names.insert(forTable(Name.getKey(), Prefix));
  return Names;
}

std::string machineDefinitions(StringRef Code, StringRef Prefix) {
  std::vector<std::string> Lines;
  for (const StringRef Line : llvm::split(MachineDefinitions.ltrim(), '\n'))
    if (!Lines.empty() && endsWith(Lines.back(), "\\\n"))
      Lines.back() += Line.str() + '\n';
    else
      Lines.push_back(Line.str() + '\n');
  // Backwards, as a line uses only those before it. What one branch uses, the other does not need.
  llvm::StringSet<> Used = namesIn(Code);
  std::string Text, Group, Branch;
  bool HasDefinitions = false;
  for (const StringRef Line : llvm::reverse(Lines)) {
    const StringRef Defined = Line.substr(Line.find('$')).take_until([](char Letter) {
      return StringRef(" (\n").contains(Letter);
    });
    const std::string Name = forTable(Defined, Prefix);
    if (!Name.empty() && !Used.contains(Name) && !namesIn(Branch).contains(Name))
      continue;
    HasDefinitions |= !Name.empty();
    Group.insert(0, forTable(Line, Prefix));
    if (Name.empty())
      Branch.clear();
    else
      Branch += forTable(Line, Prefix);
    if (!startsWith(Line, "#if"))
      continue;
    for (const auto &Mentioned : namesIn(Group))
      Used.insert(Mentioned.getKey());
    Text.insert(0, std::exchange(HasDefinitions, false) ? Group : "");
    Group.clear();
  }
  return Text;
}

} // namespace espalier

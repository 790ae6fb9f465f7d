// What turns a literal into a message while compiling; see the runtime's literals.h.
#include "kinds/catalog/CatalogFunctions.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/xxhash.h"

#include <espalier/literals.h>

namespace espalier {

namespace {

/// No literal stands for a key with a NUL.
uint64_t hashOf(uint64_t Seed, StringRef Key) {
  return Key.contains('\0') ? llvm::xxHash64(Key) + Seed
                            : v1::literal_hash(Seed, nullptr, Key.str().c_str());
}

template <class Range>
std::string memberArray(StringRef TypeName, StringRef Name, const Range &Values) {
  std::string Text = ("  static constexpr " + TypeName + " " + Name + "[] = {").str();
  size_t Count = 0;
  for (const uint64_t Value : Values)
    Text += (Count++ % 5 ? " 0x" : "\n      0x") + llvm::utohexstr(Value, true) + ",";
  return Text + "};\n";
}

/// What the runtime's ESPALIER_GETTEXT and its like call. {0} starts the macros, {1} is the enum,
/// and {2} and {3} are the parameters and the arguments of a cache.
constexpr const char *GettextCalls = R"(
namespace detail {{
template <class Text> struct msgid {{
  static constexpr bool is_literal = false;
  constexpr msgid(const char * = nullptr, const char * = nullptr) {{}
  static uint64_t number(const char *context, const char *text) {{ return number_of(context, text); }
};
template <size_t Size> struct msgid<const char (&)[Size]> {{
  static constexpr bool is_literal = true;
  constexpr msgid() {{}
  consteval msgid(const char *context, const char *text) : id(message(context, text)) {{}
  constexpr uint64_t number(const char *, const char *) const {{ return static_cast<uint64_t>(id); }
  {1} id{{};
};

template <class Text> {0}TRANSLATES(4) {0}RUNTIME_INLINE
const char *translated(Locale locale, msgid<Text> known, const char *context, const char *text{2}) {{
  const uint64_t number = known.number(context, text);
  if (!known.is_literal && number == espalier::v1::unknown_number)
    return text;
  return c_str(locale, static_cast<{1}>(number){3});
}
template <class Text> {0}TRANSLATES(3) {0}TRANSLATES(4) {0}RUNTIME_INLINE
const char *translated_plural(Locale locale, msgid<Text> known, const char *one, const char *many, unsigned long n{2}) {{
  const uint64_t number = known.number(nullptr, one);
  if (!known.is_literal && number == espalier::v1::unknown_number)
    return n == 1 ? one : many;
  return c_str_plural(locale, static_cast<{1}>(number), n{3});
}
} // namespace detail
)";

} // namespace

void CatalogFunctions::addLiterals() {
  const std::vector<StringRef> &Keys = Planned.Source->Entries;
  const auto NumberOf = [&](size_t Entry) -> uint64_t {
    return Planned.Gaps ? Planned.Gaps->Ids[Entry] : Entry;
  };
  uint64_t Seed = 0;
  std::map<uint64_t, uint64_t> ByHash;
  for (size_t Entry = 0; Entry < Keys.size();)
    if (!ByHash.try_emplace(hashOf(Seed, Keys[Entry]), NumberOf(Entry)).second) {
      ByHash.clear();
      Entry = 0;
      ++Seed;
    } else {
      ++Entry;
    }
  // C++ has no empty arrays.
  ByHash.try_emplace(UINT64_MAX, 0);

  std::vector<std::string> Signatures = {""};
  std::vector<uint64_t> Formats;
  std::string WithMacros;
  for (size_t Entry = 0; Entry < Keys.size(); ++Entry) {
    const MessageTraits &Traits = Messages.Messages[Entry];
    if (Traits.HasMacros && splitAtMacros(Keys[Entry]).size() > 1)
      WithMacros += llvm::formatv(
          "  if (hash == espalier::v1::literal_hash({0}, nullptr, {1}))\n    return {2};\n",
          Twine(Seed), literalWithMacros(Keys[Entry]), Twine(NumberOf(Entry)));
    if (!Traits.Takes)
      continue;
    const auto Known = static_cast<size_t>(
        std::find(Signatures.begin() + 1, Signatures.end(), *Traits.Takes) - Signatures.begin());
    if (Known == Signatures.size())
      Signatures.push_back(*Traits.Takes);
    Formats.push_back(NumberOf(Entry) << 16 | Known);
  }
  Formats.push_back(UINT64_MAX);

  std::string Letters,
      Takes = "template <size_t> struct takes_signature : espalier::v1::takes_nothing {};\n";
  for (size_t Number = 1; Number < Signatures.size(); ++Number) {
    Letters += ", " + stringLiteral(Signatures[Number]);
    Takes += llvm::formatv("template <> struct takes_signature<{0}> : {1} {{};\n", Twine(Number),
                           takesKinds(Signatures[Number]));
  }
  Api.HeaderNeeds.insert("literals");
  if (!WithMacros.empty())
    Api.Includes.emplace_back("<inttypes.h>");
  Api.Types.emplace_back(
      CppText{{"takes"},
              "namespace detail {\nstruct literals {\n" +
                  memberArray("uint64_t", "hashes", llvm::make_first_range(ByHash)) +
                  memberArray("uint32_t", "numbers", llvm::make_second_range(ByHash)) +
                  memberArray("uint64_t", "formats", Formats) +
                  "  static constexpr const char *signatures[] = {\"\"" + Letters + "};\n};\n" +
                  Takes + "template <" + Enum +
                  " Which>\nstruct takes : "
                  "takes_signature<espalier::v1::signature_of<literals>(static_cast<uint64_t>("
                  "Which))> {};\n} // namespace detail\n"});

  std::string Text = llvm::formatv(R"(#if {0}CONSTEVAL
namespace detail {{
constexpr uint64_t number_of(const char *context, const char *msgid) {{
  const uint64_t hash = espalier::v1::literal_hash({2}, context, msgid);
{3}  return espalier::v1::find_number<literals>(hash);
}
} // namespace detail

/// The message of a literal, which leaves no trace in the program. `context` may be null.
consteval {1} message(const char *context, const char *msgid) {{
  return static_cast<{1}>(espalier::v1::known_number(detail::number_of(context, msgid)));
}
consteval {1} message(const char *msgid) {{ return message(nullptr, msgid); }
)",
                                   Api.Style.Macros, Enum, Twine(Seed), WithMacros);
  if (Planned.hasFormats())
    Text += llvm::formatv(R"(
namespace detail {{
template <class... Values> struct checked {{
  consteval checked({0} which)
      : id(which), is_format(espalier::v1::check_literal<literals, Values...>(static_cast<uint64_t>(which))) {{}
  consteval checked(const char *msgid) : checked(message(msgid)) {{}
  {0} id;
  bool is_format;
};
} // namespace detail

/// A parameter that takes a message or its literal, and checks that it goes with Values.
template <class... Values>
using Format = detail::checked<typename espalier::v1::as_given<Values>::type...>;

template <class... Values>
void format_plural_to(Locale locale, unsigned long n, espalier::v1::any_sink sink, Format<Values...> text, const Values &...values) {{
  const espalier::v1::argument all[] = {{espalier::v1::as_argument(values).value..., espalier::v1::any_argument(0)};
  detail::format(locale, text.id, {{true, n}, text.is_format ? all : nullptr, sizeof...(values), sink);
}
template <class... Values>
void format_to(Locale locale, espalier::v1::any_sink sink, Format<Values...> text, const Values &...values) {{
  const espalier::v1::argument all[] = {{espalier::v1::as_argument(values).value..., espalier::v1::any_argument(0)};
  detail::format(locale, text.id, {{false, 1}, text.is_format ? all : nullptr, sizeof...(values), sink);
}
template <class... Values>
size_t format_plural(Locale locale, unsigned long n, char *out, size_t capacity, Format<Values...> text, const Values &...values) {{
  espalier::v1::buffer_sink buffer{{out, capacity, 0};
  format_plural_to(locale, n, buffer, text, values...);
  return buffer.finish();
}
template <class... Values>
size_t format(Locale locale, char *out, size_t capacity, Format<Values...> text, const Values &...values) {{
  espalier::v1::buffer_sink buffer{{out, capacity, 0};
  format_to(locale, buffer, text, values...);
  return buffer.finish();
}
)",
                          Enum);
  Api.LateTypes.push_back({{"message", "Format"},
                           Text + "#else\ntemplate <class... Text> " + Enum +
                               " message(Text...) = delete; // It needs C++20.\n#endif\n"});
  if (Ops.View || Ops.Cache)
    Api.AfterFunctions.push_back(
        {{},
         "#if " + Api.Style.Macros + "CONSTEVAL" +
             llvm::formatv(GettextCalls, Api.Style.Macros, Api.qualifier() + Enum,
                           Ops.Cache ? ", char *cache, size_t capacity" : "",
                           Ops.Cache ? ", cache, capacity" : "")
                 .str() +
             "#endif\n"});
}

} // namespace espalier

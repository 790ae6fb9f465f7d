#include "emit/RuntimeText.h"

#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {
namespace {

constexpr std::pair<const char *, const char *> RuntimeHeaders[] = {
#include "RuntimeHeaders.inc"
};

std::string renamed(StringRef Line) {
  std::string Out;
  for (size_t At = 0; (At = Line.find("ESPALIER_")) != StringRef::npos;) {
    const size_t End = At + StringRef("ESPALIER_").size();
    Out += Line.take_front(End);
    Line = Line.drop_front(End);
    // Users define or call most of these themselves, and all copies share flow.h.
    static constexpr StringRef Kept[] = {"PORTABLE", "READ_FLASH", "WIDE_KEYS", "GETTEXT",
                                         "NGETTEXT", "PGETTEXT",   "MSGID",     "FLOW_H"};
    if (llvm::none_of(Kept, [&](StringRef Name) { return startsWith(Line, Name); }))
      Out += runtimeTag().str() + "_";
  }
  Out += Line;
  if (Out == "namespace espalier {")
    return "namespace espalier_" + runtimeTag().str() + " {";
  return Out == "} // namespace espalier" ? Out + "_" + runtimeTag().str() : Out;
}

void copyHeader(StringRef Name, std::set<std::string> &Copied, std::string &Out) {
  if (!Copied.insert(Name.str()).second)
    return;
  std::string Copy;
  for (StringRef Line : llvm::split(runtimeHeader(Name), '\n'))
    if (Line.consume_front("#include \"") && Line.consume_back(".h\""))
      copyHeader(Line, Copied, Out);
    else if (!Line.empty() || !endsWith(Copy, "\n\n"))
      Copy += renamed(Line) + '\n';
  Out += Copy;
}

} // namespace

StringRef runtimeHeader(StringRef Name) {
  const auto *Header =
      llvm::find_if(RuntimeHeaders, [&](auto &Item) { return Name == Item.first; });
  assert(Header != std::end(RuntimeHeaders) && "a decoder has the name of its header");
  return Header->second;
}

StringRef runtimeTag() {
  static const std::string Tag = [] {
    std::string All;
    for (const auto &[Name, Text] : RuntimeHeaders)
      All += Text;
    return digestOf(All).substr(0, 8);
  }();
  return Tag;
}

std::string copyOfRuntime(const std::set<std::string> &Names) {
  std::set<std::string> Copied;
  std::string Out;
  for (const std::string &Name : Names)
    copyHeader(Name, Copied, Out);
  return Out;
}

} // namespace espalier

// gettext's .po and .pot files.
#include "input/Escapes.h"
#include "input/Limits.h"
#include "input/Scanner.h"
#include "kinds/catalog/Draft.h"
#include "kinds/catalog/PluralForms.h"
#include "support/Identifiers.h"
#include "support/Strings.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Path.h"

namespace espalier {
namespace {

/*!include:re2c "Scanner.re" */

enum class Token { End, Flags, Obsolete, Context, Id, IdPlural, Text, Form, String, Invalid };

struct Entry {
  std::optional<Cell> Context, Plural;
  Cell Id;
  std::vector<Cell> Forms;
  bool IsFuzzy = false;
  std::optional<bool> IsFormat;
};

StringRef headerField(StringRef Header, StringRef Name) {
  for (const StringRef Line : llvm::split(Header, '\n'))
    if (trimmed(Line.split(':').first).equals_insensitive(Name))
      return trimmed(Line.split(':').second);
  return "";
}

class PoReader {
public:
  PoReader(StringRef Text, StringRef Path, Draft &Out) : In(Text), Path(Path), Out(Out), Report(Out.Files.Report) {}

  void read() {
    for (advance(); Next != Token::End && !Report.isFull();) {
      Entry Parsed;
      // The flags before an obsolete entry are that entry's.
      for (; Next == Token::Flags || Next == Token::Obsolete; advance())
        Next == Token::Flags ? readFlags(Parsed) : void(Parsed = {});
      if (Next == Token::End)
        break;
      if (parseEntry(Parsed))
        Parsed.Id.text().empty() && !Parsed.Context ? readHeader(Parsed) : add(Parsed);
      else
        while (Next != Token::End && Next != Token::Flags && Next != Token::Context && Next != Token::Id)
          advance();
    }
  }

private:
  Token scan() {
    for (;;) {
      In.start();
      /*!use:re2c:scanner
        line = [^\r\n]*;

        $                                        { return Token::End; }
        "#," line                                { return Token::Flags; }
        "#~" line                                { return Token::Obsolete; }
        [ \t\r\n]+ | "#" line                    { continue; }
        "msgctxt"                                { return Token::Context; }
        "msgid"                                  { return Token::Id; }
        "msgid_plural"                           { return Token::IdPlural; }
        "msgstr"                                 { return Token::Text; }
        "msgstr" " "* "[" " "* [0-9]+ " "* "]"   { return Token::Form; }
        ["] ([^"\\\r\n] | "\\" [^\r\n] | "\\" "\r"? "\n")* ["]  { return Token::String; }
        *                                        { return Token::Invalid; }
      */
    }
  }
  void advance() { Next = scan(); }

  bool fail(const Twine &Message) {
    Report.error(In.Start, Next == Token::Invalid && *In.Start == '"' ? "this string does not end on its line; close it" : Message);
    return false;
  }

  void readFlags(Entry &Parsed) {
    for (const StringRef Flag : llvm::split(In.token().drop_front(2), ',')) {
      const StringRef Name = trimmed(Flag);
      Parsed.IsFuzzy |= Name == "fuzzy";
      if (Name == "c-format" || (Name == "gcc-internal-format" && !Out.Options.Messages.Specifiers.empty()))
        Parsed.IsFormat = true;
      else if (Name == "no-c-format")
        Parsed.IsFormat = false;
    }
  }

  /// A keyword, and the strings after it.
  bool strings(Cell &Result) {
    advance();
    const char *Where = In.Start;
    if (Next != Token::String)
      return fail("expected a string in double quotes");
    std::string Text;
    for (; Next == Token::String; advance())
      Text += unescape(In.token().drop_front().drop_back(), Report, /*AsCompiler=*/true).value_or("");
    const llvm::UTF8 *Valid = StringRef(Text).bytes_begin();
    if (Text.size() > MostEntryBytes)
      Report.fatal(Where, "this passes the limit of " + Twine(MostEntryBytes >> 20) + " MiB in one entry; split it up");
    else if (Out.Options.InputEncoding != "bytes" && !llvm::isLegalUTF8String(&Valid, Valid + Text.size()))
      Report.error(Where, "the escapes in this string do not make UTF-8; write the characters themselves");
    Result = {Out.Files.save(Text, Where), Where, Cell::String};
    return true;
  }

  bool parseEntry(Entry &Parsed) {
    if (Next == Token::Context && !strings(Parsed.Context.emplace()))
      return false;
    if (Next != Token::Id)
      return fail("expected 'msgid'");
    if (!strings(Parsed.Id) || (Next == Token::IdPlural && !strings(Parsed.Plural.emplace())))
      return false;
    if (!Parsed.Plural)
      return Next == Token::Text ? strings(Parsed.Forms.emplace_back()) : fail("expected 'msgstr'");
    do {
      const std::string Index = std::to_string(Parsed.Forms.size());
      if (Next != Token::Form || trimmed(In.token().split('[').second.drop_back()) != Index)
        return fail("expected 'msgstr[" + Index + "]'");
      if (!strings(Parsed.Forms.emplace_back()))
        return false;
    } while (Next == Token::Form);
    return true;
  }

  /// A template has no locale.
  std::optional<size_t> locale(StringRef Language, const char *Where) {
    if (!Locale && !llvm::sys::path::extension(Path).equals_insensitive(".pot")) {
      const std::string Name = localeName(Language);
      Locale = Out.locale(!Name.empty() ? Name : Language.empty() ? localeOfPath(Path) : toIdentifier(Language, "locale"), Where);
    }
    return Locale;
  }

  void readHeader(const Entry &Parsed) {
    const Cell &Header = Parsed.Forms[0];
    const StringRef Forms = headerField(Header.text(), "Plural-Forms");
    if (!locale(headerField(Header.text(), "Language"), Header.Where) || Forms.empty() || Forms.contains("INTEGER"))
      return;
    const StringRef Written(Header.Where, static_cast<size_t>(In.Start - Header.Where));
    const char *Where = Written.contains("Plural-Forms") ? Written.begin() + Written.find("Plural-Forms") : Header.Where;
    Expected<PluralRule> Rule = parsePluralForms(Forms);
    std::optional<PluralRule> &Known = Out.Locales[*Locale].Rule;
    if (!Rule)
      return Report.error(Where, "in Plural-Forms, " + toString(Rule.takeError()) + "; write it like nplurals=2; plural=n != 1;");
    for (uint64_t N = 0; Known && N < 1000; ++N)
      if (Known->formOf(N) != Rule->formOf(N))
        return Report.error(Where, "another file of this locale has another plural rule; make them agree");
    Known = std::move(*Rule);
  }

  void add(const Entry &Parsed) {
    const StringRef Key = !Parsed.Context ? Parsed.Id.text()
                                       : Out.Files.save(Parsed.Context->text().str() + ContextEnd + Parsed.Id.text().str(), Parsed.Id.Where);
    const std::optional<size_t> Index = Out.message(Key, Parsed.Id.Where);
    if (!Index)
      return;
    DraftMessage &Message = Out.Messages[*Index];
    if (Message.Source.empty())
      Message.Source = {Parsed.Id};
    if (Parsed.Plural && Message.Source.size() == 1)
      Message.Source.push_back(*Parsed.Plural);
    if (!Message.IsFormat)
      Message.IsFormat = Parsed.IsFormat;
    if (locale("", Parsed.Id.Where) && !Parsed.IsFuzzy)
      Out.translate(*Locale, *Index, Parsed.Forms);
  }

  Scanner In;
  StringRef Path;
  Draft &Out;
  Diagnostics &Report;
  Token Next = Token::End;
  std::optional<size_t> Locale;
};

} // namespace

void readPo(StringRef Text, StringRef Path, Draft &Out) { PoReader(Text, Path, Out).read(); }

std::string declaredCharset(StringRef Bytes) {
  const size_t Field = Bytes.find("\"Content-Type:");
  const StringRef Line = Bytes.substr(Field, 200).split('\n').first;
  const StringRef Name = Line.split("charset=").second.take_while([](char Next) {
    return llvm::isAlnum(Next) || StringRef("-_.:").contains(Next);
  });
  return Name == "CHARSET" || Name.equals_insensitive("UTF-8") || Name.equals_insensitive("ASCII") ? "" : Name.str();
}

bool isPo(StringRef Path, const TableOptions &Options) {
  const std::string Extension = llvm::sys::path::extension(Path).lower();
  return Options.Format.empty() ? Extension == ".po" || Extension == ".pot" : Options.Format == "po";
}

} // namespace espalier

// gettext's .po and .pot files.
#include "input/Encodings.h"
#include "input/Escapes.h"
#include "input/Limits.h"
#include "input/Scanner.h"
#include "kinds/catalog/Draft.h"
#include "kinds/catalog/PluralForms.h"
#include "support/Identifiers.h"
#include "support/Strings.h"
#include "kinds/catalog/LocaleNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Path.h"

namespace espalier {
namespace {

/*!include:re2c "Scanner.re" */

enum class Token { End, Flags, Obsolete, Domain, Context, Id, IdPlural, Text, Form, String, Invalid };

struct Entry {
  std::optional<Cell> Context, Plural;
  Cell Id;
  std::vector<Cell> Forms;
  bool IsFuzzy = false;
  std::optional<bool> IsFormat;
  bool HasBraces = false;
};

StringRef headerField(StringRef Header, StringRef Name) {
  for (const StringRef Line : llvm::split(Header, '\n'))
    if (trimmed(Line.split(':').first).equals_insensitive(Name))
      return trimmed(Line.split(':').second);
  return "";
}

/// The length of the octal or hexadecimal escape that Text starts with, or 0.
size_t byteEscapeAt(StringRef Text) {
  if (Text.consume_front("\\x"))
    return 2 + Text.take_while(llvm::isHexDigit).size();
  const size_t Digits = Text.consume_front("\\") ? Text.take_front(3).take_while([](char Letter) { return Letter >= '0' && Letter <= '7'; }).size() : 0;
  return Digits ? 1 + Digits : 0;
}

/// As gettext does, this looks for the two settings anywhere, if the field is not in order.
Expected<PluralRule> pluralRuleIn(StringRef Header) {
  Expected<PluralRule> Rule = parsePluralForms(headerField(Header, "Plural-Forms"));
  if (Rule || !Header.contains("nplurals=") || !Header.contains("plural="))
    return Rule;
  llvm::consumeError(Rule.takeError());
  return parsePluralForms(("nplurals=" + Header.split("nplurals=").second.ltrim().take_while(llvm::isDigit) + "; plural=" + Header.split("plural=").second.split('\n').first).str());
}

class PoReader {
public:
  PoReader(StringRef Text, StringRef Path, Draft &Out, StringRef Charset) : In(Text), Path(Path), Charset(Charset), Out(Out), Report(Out.Files.Report) {}

  void read() {
    for (advance(); Next != Token::End && !Report.isFull();) {
      Entry Parsed;
      // The flags before an obsolete entry are that entry's.
      for (; Next == Token::Flags || Next == Token::Obsolete; advance())
        Next == Token::Flags ? readFlags(Parsed) : void(Parsed = {});
      if (Next == Token::End)
        break;
      if (Cell Name; Next == Token::Domain) {
        if (strings(Name))
          Out.Files.infer("domain " + quoted(Name.text()) + " read with the rest");
        continue;
      }
      const unsigned Errors = Report.errorCount();
      const bool IsWhole = parseEntry(Parsed);
      Parsed.IsFuzzy |= Report.errorCount() != Errors;
      if (IsWhole && Parsed.Id.text().empty() && !Parsed.Context)
        readHeader(Parsed);
      else if (IsWhole)
        add(Parsed);
      else
        while (Next != Token::End && Next != Token::Flags && Next != Token::Context && Next != Token::Id)
          advance();
    }
    if (!RuleProblem.empty() && HasPlurals) {
      for (auto [Forms, Message] : llvm::zip(Out.Locales[*Locale].Texts, Out.Messages))
        Forms.resize(Message.Source.size() > 1 ? 0 : Forms.size());
      Report.error(RuleAt, RuleProblem);
    } else if (!RuleProblem.empty())
      Report.warning(RuleAt, RuleProblem);
    else if (HasPlurals && !Out.Locales[*Locale].Rule)
      Report.warning(HasPlurals, "the header has no Plural-Forms, so this counts as English does; add one like nplurals=2; plural=n != 1;");
  }

private:
  Token scan() {
    for (;;) {
      In.start();
      /*!use:re2c:scanner
        line = [^\r\n]*;

        $                                        { return Token::End; }
        "#" [,!=] line                                { return Token::Flags; }
        "#~" line                                { return Token::Obsolete; }
        [ \t\r\n\f\v]+ | "\\" "\r"? "\n" | "#" line  { continue; }
        "domain"                                 { return Token::Domain; }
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
    llvm::SmallVector<StringRef> Names;
    llvm::SplitString(In.token().drop_front(2), Names, ", \t\f\v");
    for (const StringRef Name : Names) {
      Parsed.IsFuzzy |= Name == "fuzzy";
      const CatalogOptions &Given = Out.Options.Messages;
      const bool IsGcc = Name == "gcc-internal-format", KnowsGcc = Given.Placeholders == v1::placeholder_style::gcc;
      if (IsGcc && !Given.Placeholders && Given.Specifiers.empty())
        Out.Files.infer("messages in GCC's syntax left unchecked, without --placeholders gcc");
      const bool IsCpp = Name == "c++-format", KnowsBraces = Given.Placeholders == v1::placeholder_style::braces;
      Parsed.HasBraces |= IsCpp;
      if (Name == "c-format" || Name == "possible-c-format" || (IsGcc && (KnowsGcc || !Given.Specifiers.empty())) || (IsCpp && KnowsBraces))
        Parsed.IsFormat = true;
      else if (Name == "no-c-format" || Name == "impossible-c-format" || (Name == "no-c++-format" && KnowsBraces))
        Parsed.IsFormat = Parsed.IsFormat.value_or(false);
    }
  }

  /// A run of escaped bytes is in the file's charset, as the rest was.
  std::string unescaped(StringRef Literal) {
    std::string Text;
    const auto Append = [&](StringRef Piece, bool IsRaw) {
      std::string Bytes = unescape(Piece, Report, /*AsCompiler=*/true).value_or("");
      const Decoded Result = IsRaw ? decodeText(Bytes, Charset, true) : Decoded{Bytes, "", std::nullopt};
      if (Result.Fault)
        Report.error(Piece.begin(), "these escapes are not " + Charset + "; write the characters themselves");
      Text += Result.Text;
    };
    size_t Start = 0;
    for (size_t At = 0; !Charset.empty() && Charset != "bytes" && (At = Literal.find('\\', At)) != StringRef::npos;) {
      size_t End = At;
      while (const size_t Length = byteEscapeAt(Literal.substr(End)))
        End += Length;
      if (End == At) {
        At += 2;
        continue;
      }
      Append(Literal.slice(Start, At), false);
      Append(Literal.slice(At, End), true);
      Start = At = End;
    }
    Append(Literal.substr(Start), false);
    return Text;
  }

  /// A keyword, and the strings after it.
  bool strings(Cell &Result) {
    advance();
    const char *Where = In.Start;
    if (Next != Token::String)
      return fail("expected a string in double quotes");
    std::string Text;
    for (; Next == Token::String; advance())
      Text += unescaped(In.token().drop_front().drop_back());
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
    if (Locale || llvm::sys::path::extension(Path).equals_insensitive(".pot"))
      return Locale;
    Locale = Out.locale(Out.localeOfFile(Path, Language, Where), Where);
    if (!Language.empty() && Out.Locales[*Locale].Alias.empty())
      Out.Locales[*Locale].Alias = localeName(Language).empty() ? toIdentifier(Language, "locale") : localeName(Language);
    return Locale;
  }

  void readHeader(const Entry &Parsed) {
    const Cell &Header = Parsed.Forms[0];
    const StringRef Forms = headerField(Header.text(), "Plural-Forms");
    if (!locale(headerField(Header.text(), "Language"), Header.Where) || (Forms.empty() && !Header.text().contains("plural=")) || Forms.contains("INTEGER"))
      return;
    const StringRef Written(Header.Where, static_cast<size_t>(In.Start - Header.Where));
    const char *Where = Written.contains("Plural-Forms") ? Written.begin() + Written.find("Plural-Forms") : Header.Where;
    Expected<PluralRule> Rule = pluralRuleIn(Header.text());
    std::optional<PluralRule> &Known = Out.Locales[*Locale].Rule;
    if (!Rule) {
      RuleAt = Where;
      RuleProblem = "in Plural-Forms, " + toString(Rule.takeError()) + "; write it like nplurals=2; plural=n != 1;";
      return;
    }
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
    // GCC marks its formats, and its other texts have stray percent signs.
    if (!Message.IsFormat && Out.Options.Messages.Placeholders == v1::placeholder_style::gcc)
      Message.IsFormat = false;
    // Whatever the order of the files, one that marks a format decides.
    if (Parsed.IsFormat && Message.IsFormat != true)
      Message.IsFormat = Parsed.IsFormat;
    Message.HasBraces |= Parsed.HasBraces;
    if (Parsed.IsFormat == false)
      Message.MarkedAsPlain.push_back(Parsed.Forms[0].Where);
    if (!locale("", Parsed.Id.Where) || Parsed.IsFuzzy)
      return;
    Out.translate(*Locale, *Index, Parsed.Forms);
    if (!HasPlurals && Parsed.Plural && !Parsed.Forms[0].text().empty())
      HasPlurals = Parsed.Forms[0].Where;
  }

  Scanner In;
  StringRef Path, Charset;
  Draft &Out;
  Diagnostics &Report;
  Token Next = Token::End;
  std::optional<size_t> Locale;
  /// A broken rule is an error only if a translation needs it. HasPlurals is the first that does.
  std::string RuleProblem;
  const char *RuleAt = nullptr, *HasPlurals = nullptr;
};

} // namespace

void readPo(StringRef Text, StringRef Path, Draft &Out, StringRef Charset) { PoReader(Text, Path, Out, Charset).read(); }

void blankComments(std::string &Bytes) {
  if (StringRef(Bytes).contains('\0'))
    return;
  bool AtStart = true, InComment = false, IsContinued = false;
  for (char &Letter : Bytes) {
    if (Letter == '\n' || Letter == '\r') {
      AtStart = !IsContinued;
      InComment = false;
      continue;
    }
    InComment |= AtStart && Letter == '#';
    AtStart &= Letter == ' ' || Letter == '\t';
    IsContinued = Letter == '\\' && !InComment;
    Letter = InComment && !llvm::isASCII(Letter) ? '?' : Letter;
  }
}

std::string declaredCharset(StringRef Bytes) {
  // The header is the first msgstr, in any number of strings.
  std::string Header;
  bool IsInside = false;
  forEachLine(Bytes, [&](StringRef Line) {
    Line = trimmed(Line);
    const bool Starts = !IsInside && startsWith(Line, "msgstr");
    IsInside |= Starts;
    if (IsInside && (Starts || startsWith(Line, "\"")))
      Header += Line.split('"').second.rsplit('"').first;
    return !IsInside || Starts || !startsWith(Line, "msg");
  });
  const StringRef Name = StringRef(Header).split("Content-Type:").second.split("charset=").second.take_while([](char Letter) {
    return llvm::isAlnum(Letter) || StringRef("-_.:").contains(Letter);
  });
  return Name == "CHARSET" || Name.equals_insensitive("UTF-8") || Name.equals_insensitive("ASCII") ? "" : Name.str();
}

bool isPo(StringRef Path, const TableOptions &Options) {
  const std::string Extension = llvm::sys::path::extension(Path).lower();
  return Options.Format.empty() ? Extension == ".po" || Extension == ".pot" : Options.Format == "po";
}

} // namespace espalier

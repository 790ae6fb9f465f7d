// The codes that remove runs. Each has a runtime header of its name, with its format.
#include "methods/records/Layouts.h"
#include "methods/records/Stages.h"

namespace espalier {
namespace {

size_t runLength(StringRef Text, char Value) { return Text.size() - Text.ltrim(Value).size(); }

/// The byte that most often follows itself: a space in text, 0x40 in EBCDIC, 0 in binary records.
char blankOf(ArrayRef<StringRef> Texts) {
  Histogram Repeats;
  for (const StringRef Text : Texts)
    for (size_t At = 1; At < Text.size(); ++At)
      Repeats.Counts[static_cast<uint8_t>(Text[At])] += Text[At] == Text[At - 1];
  const std::vector<uint8_t> Values = Repeats.commonest();
  return Values.empty() ? ' ' : static_cast<char>(Values[0]);
}

class RunWriter {
public:
  RunWriter(ArrayRef<StringRef> Texts, char Blank)
      : Blank(Blank), IsFixed(llvm::all_of(
                          Texts, [&](StringRef Text) { return Text.size() == Texts[0].size(); })),
        RecordLength(IsFixed && !Texts.empty() ? size32(Texts[0]) : 0) {}

  void byte(size_t Value) { Coded.Items.push_back(static_cast<uint8_t>(Value)); }
  void bytes(StringRef Text) { llvm::append_range(Coded.Items, Text.bytes()); }
  void count(size_t Value) {
    for (uint32_t Shift = widthFor(Value >> 1) / 7 * 7; Shift; Shift -= 7)
      byte(Value >> Shift | 128);
    byte(Value & 127);
  }
  void length(StringRef Text) {
    if (!IsFixed)
      count(Text.size());
  }

  const char Blank;
  const bool IsFixed;
  const uint32_t RecordLength;
  RecordBytes Coded;
};

RunStage encodeWhole(ArrayRef<StringRef> Texts) {
  RunWriter Out(Texts, 0);
  const Histogram Seen(Texts);
  const auto Unused = static_cast<uint32_t>(llvm::find(Seen.Counts, 0U) - Seen.Counts.begin());
  WholeLayout Fields{{}, Out.IsFixed, Out.RecordLength, !Out.IsFixed && Unused < 256, Unused % 256};
  for (const StringRef Text : Texts) {
    if (!Fields.has_terminator)
      Out.length(Text);
    Out.bytes(Text);
    if (Fields.has_terminator)
      Out.byte(Unused);
    Out.Coded.endRecord();
  }
  return {.Packed = Packer().finish("whole", Fields, Fields.fields()),
          .Coded = std::move(Out.Coded),
          .TakesLength = !Fields.is_fixed && !Fields.has_terminator};
}

/// A code that removes runs. Its last two members are those of RunStage.
struct RunFormat {
  StringRef Decoder;
  void (*Write)(StringRef, RunWriter &);
  uint32_t Takes = 1;
  bool TakesInLoop = false;
};

template <const RunFormat &Format> RunStage encodeRuns(ArrayRef<StringRef> Texts) {
  RunWriter Out(Texts, blankOf(Texts));
  for (const StringRef Text : Texts) {
    Format.Write(Text, Out);
    Out.Coded.endRecord();
  }
  RunLayout Fields{{}, Out.IsFixed, Out.RecordLength, static_cast<uint8_t>(Out.Blank)};
  return {.Packed = Packer().finish(Format.Decoder, Fields, Fields.fields()),
          .Coded = std::move(Out.Coded),
          .RemovesRuns = true,
          .TakesLength = !Fields.is_fixed,
          .Takes = Format.Takes,
          .TakesInLoop = Format.TakesInLoop};
}

void writeChopped(StringRef Text, RunWriter &Out) {
  const size_t Kept = Text.empty() ? 0 : Text.rtrim(Text.back()).size() + 1;
  Out.length(Text);
  Out.count(Kept);
  Out.bytes(Text.take_front(Kept));
}

void writeWithoutMargins(StringRef Text, RunWriter &Out) {
  Out.length(Text);
  Out.count(runLength(Text, Out.Blank));
  Out.count(Text.trim(Out.Blank).size());
  Out.bytes(Text.trim(Out.Blank));
}

void writeHasp(StringRef Text, RunWriter &Out) {
  constexpr size_t LongestRun = 31, LongestString = 63;
  // A shorter run would cost more than it saves, with the control byte that has to follow it.
  const auto RunAt = [&](size_t At) {
    const size_t Length = runLength(Text.substr(At, LongestRun), Text[At]);
    return Length >= (Text[At] == Out.Blank ? 2 : 3) ? Length : 0;
  };
  while (!Text.empty()) {
    size_t Length = RunAt(0);
    if (Length == 0) {
      while (Length < std::min(Text.size(), LongestString) && !RunAt(Length))
        ++Length;
      Out.byte(0xC0 | Length);
      Out.bytes(Text.take_front(Length));
    } else {
      Out.byte((Text[0] == Out.Blank ? 0x80 : 0xA0) | Length);
      Out.bytes(Text.take_front(Text[0] == Out.Blank ? 0 : 1));
    }
    Text = Text.drop_front(Length);
  }
  Out.byte(0);
}

void writeWylbur(StringRef Text, RunWriter &Out) {
  constexpr size_t Longest = 15;
  std::vector<std::pair<size_t, StringRef>> Segments;
  for (Text = Out.IsFixed ? Text.rtrim(Out.Blank) : Text; !Text.empty();) {
    const size_t Blanks = runLength(Text.take_front(Longest), Out.Blank);
    const StringRef Others = Text.substr(Blanks, Longest).split(Out.Blank).first;
    Segments.emplace_back(Blanks, Others);
    Text = Text.drop_front(Blanks + Others.size());
  }
  Out.count(Segments.size());
  for (const auto &[Blanks, Others] : Segments) {
    Out.byte(Blanks << 4 | Others.size());
    Out.bytes(Others);
  }
}

void writeBitmap(StringRef Text, RunWriter &Out) {
  Out.length(Text);
  for (size_t At = 0, Map = 0; At < Text.size(); ++At) {
    if (At % 8 == 0) {
      Map = Out.Coded.Items.size();
      Out.byte(0);
    }
    if (Text[At] != Out.Blank) {
      Out.Coded.Items[Map] |= static_cast<uint8_t>(1U << At % 8);
      Out.bytes(Text.substr(At, 1));
    }
  }
}

constexpr RunFormat ChoppingRuns{.Decoder = "chopping", .Write = writeChopped};
constexpr RunFormat MarginRuns{.Decoder = "margins", .Write = writeWithoutMargins, .Takes = 2};
constexpr RunFormat HaspRuns{
    .Decoder = "hasp", .Write = writeHasp, .Takes = 2, .TakesInLoop = true};
constexpr RunFormat WylburRuns{
    .Decoder = "wylbur", .Write = writeWylbur, .Takes = 2, .TakesInLoop = true};
constexpr RunFormat BitmapRuns{.Decoder = "bitmap", .Write = writeBitmap};

template <const RunFormat &Format> constexpr RunCode RunCodeOf{Format.Decoder, encodeRuns<Format>};

} // namespace

ArrayRef<RunCode> runCodes() {
  static constexpr RunCode All[] = {{"", encodeWhole},     RunCodeOf<ChoppingRuns>,
                                    RunCodeOf<MarginRuns>, RunCodeOf<HaspRuns>,
                                    RunCodeOf<WylburRuns>, RunCodeOf<BitmapRuns>};
  return All;
}

} // namespace espalier

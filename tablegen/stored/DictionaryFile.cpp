#include "stored/DictionaryFile.h"

#include "stored/Checksum.h"

namespace espalier {
namespace {

constexpr uint64_t DictionaryVersion = 1;
constexpr int32_t GainBias = 32768;

DataClass loadClass(ByteReader &In) {
  DataClass Class;
  Class.Name = In.text(1).str();
  llvm::copy(In.take(Class.Shape.size()).bytes(), Class.Shape.begin());
  Class.UsualGain = static_cast<int32_t>(In.number(2)) - GainBias;
  Class.Book = PhraseBook::load(In);
  return Class;
}

} // namespace

std::string saveDictionary(ArrayRef<DataClass> Classes) {
  ByteWriter Out{DictionaryMagic.str()};
  Out.number(DictionaryVersion, 2);
  Out.number(Classes.size(), 2);
  for (const DataClass &Class : Classes) {
    Out.text(Class.Name, 1);
    Out.Bytes.append(Class.Shape.begin(), Class.Shape.end());
    Out.number(static_cast<uint16_t>(Class.UsualGain + GainBias), 2);
    Class.Book.save(Out);
  }
  Out.number(checksum(Out.Bytes), 4);
  return Out.Bytes;
}

Expected<std::vector<DataClass>> loadDictionary(StringRef Bytes) {
  ByteReader In{Bytes};
  if (!In.Rest.consume_front(DictionaryMagic))
    return failure("this is not a dictionary; make one with `espalier train`");
  try {
    expectSound(
        checksumsAgree(ByteReader{Bytes.take_back(4)}.number(4), checksum(Bytes.drop_back(4))));
    if (const uint64_t Version = In.number(2); Version != DictionaryVersion)
      return failure("this dictionary has format " + Twine(Version) + "; use a newer espalier");
    std::vector<DataClass> Classes;
    for (uint64_t Left = In.number(2); Left; --Left)
      Classes.push_back(loadClass(In));
    expectSound(!Classes.empty() && In.Rest.size() == 4);
    return Classes;
  } catch (const Damaged &) {
    return failure("this dictionary is damaged or cut short; restore it, or train it again");
  }
}

} // namespace espalier

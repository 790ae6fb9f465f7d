// Asks two libraries the same questions, and times them.
//
//   compare OURS.so THEIRS.so number|string INPUTS TIMED shuffled|repeated
//
// Each has the function `answer`, whose result is a number or points to a string. A line of the two
// files is a key, or after a '#' a range of numbers such as #0-1114111.
#include <dlfcn.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <random>
#include <string>
#include <vector>

namespace {

using Answer = uint64_t (*)(const char *Key, size_t Length, uint64_t Number, char *Out);

constexpr size_t OutBytes = 512;

struct Question {
  std::string Key;
  uint64_t Number = 0;
};

template <class Visitor> void forEachQuestion(const char *Path, Visitor Visit) {
  std::ifstream Lines(Path);
  for (Question Asked; std::getline(Lines, Asked.Key);) {
    const bool IsRange = Asked.Key.size() > 1 && Asked.Key[0] == '#';
    const uint64_t Last = IsRange ? std::stoull(Asked.Key.substr(Asked.Key.find('-') + 1)) : 0;
    Asked.Number = IsRange ? std::stoull(Asked.Key.substr(1)) : 0;
    for (Visit(Asked); Asked.Number != Last; Visit(Asked))
      ++Asked.Number;
  }
}

/// With as much of the buffer as a number says was written, for an answer that writes there.
std::string resultOf(Answer Ask, const Question &Asked, bool GivesString) {
  alignas(uint32_t) char Out[OutBytes];
  std::memset(Out, 0, sizeof(uint64_t));
  const uint64_t Result = Ask(Asked.Key.c_str(), Asked.Key.size(), Asked.Number, Out);
  if (GivesString) {
    const char *Text = nullptr;
    std::memcpy(&Text, &Result, sizeof Text);
    return Text ? "'" + std::string(Text) + "'" : "null";
  }
  uint64_t Start = 0;
  std::memcpy(&Start, Out, sizeof Start);
  return std::to_string(Result) + " " + std::string(Out, Start && Result < OutBytes ? Result : 0);
}

/// Of the best round.
double nanosecondsOf(Answer Ask, std::vector<Question> Questions, bool Shuffles) {
  constexpr size_t Rounds = 4, LeastCalls = 100'000;
  for (size_t Index = 0; Questions.size() < LeastCalls; ++Index)
    Questions.push_back(Question(Questions[Index]));
  std::mt19937 Random(Questions.size());
  double Best = 1e9;
  alignas(uint32_t) char Out[OutBytes];
  for (size_t Round = 0; Round < Rounds; ++Round) {
    if (Shuffles)
      std::shuffle(Questions.begin(), Questions.end(), Random);
    const auto Start = std::chrono::steady_clock::now();
    for (const Question &Asked : Questions)
      Ask(Asked.Key.c_str(), Asked.Key.size(), Asked.Number, Out);
    const std::chrono::duration<double, std::nano> Taken = std::chrono::steady_clock::now() - Start;
    Best = std::min(Best, Taken.count() / static_cast<double>(Questions.size()));
  }
  return Best;
}

Answer answerIn(const char *Path) {
  void *Library = dlopen(Path, RTLD_NOW | RTLD_LOCAL);
  return Library ? reinterpret_cast<Answer>(dlsym(Library, "answer")) : nullptr;
}

} // namespace

int main(int Count, char **Words) {
  const Answer Ours = Count == 7 ? answerIn(Words[1]) : nullptr;
  const Answer Theirs = Ours ? answerIn(Words[2]) : nullptr;
  if (!Theirs) {
    std::puts(Count == 7 ? dlerror() : "six arguments are needed");
    return 2;
  }
  const bool GivesString = std::string(Words[3]) == "string";
  size_t Asked = 0, Wrong = 0;
  forEachQuestion(Words[4], [&](const Question &Next) {
    const std::string Found = resultOf(Ours, Next, GivesString),
                      Right = resultOf(Theirs, Next, GivesString);
    ++Asked;
    if (Found != Right && ++Wrong <= 10)
      std::printf("%s %llx gives %s, and not %s\n", Next.Key.c_str(),
                  static_cast<unsigned long long>(Next.Number), Found.c_str(), Right.c_str());
  });
  std::vector<Question> Timed;
  forEachQuestion(Words[5], [&](const Question &Next) { Timed.push_back(Next); });
  if (Wrong || Timed.empty())
    return 1;
  const bool Shuffles = std::string(Words[6]) == "shuffled";
  // In turns, so that other work on the machine slows both alike.
  double OurTime = 1e9, TheirTime = 1e9;
  for (int Turn = 0; Turn < 8; ++Turn) {
    OurTime = std::min(OurTime, nanosecondsOf(Ours, Timed, Shuffles));
    TheirTime = std::min(TheirTime, nanosecondsOf(Theirs, Timed, Shuffles));
  }
  std::printf("%zu %.1f %.1f\n", Asked, OurTime, TheirTime);
}

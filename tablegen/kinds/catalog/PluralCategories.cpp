// As of CLDR 41; a test holds these against its data.
#include "kinds/catalog/PluralCategories.h"

#include "llvm/ADT/StringExtras.h"

namespace espalier {

static ArrayRef<PluralCategories> allPluralCategories() {
  constexpr PluralCategory Zero = {"zero", "n == 0"}, One = {"one", "n == 1"},
                           Two = {"two", "n == 2"}, UpToOne = {"one", "n <= 1"},
                           Millions = {"many", "n != 0 && n % 1000000 == 0"},
                           Fractions = {"many", ""},
                           EndsInOne = {"one", "n % 10 == 1 && n % 100 != 11"},
                           EndsInFew = {"few", "n % 10 >= 2 && n % 10 <= 4 && n % 100 / 10 != 1"};
  static const PluralCategories All[] = {
      {"bm bo dz hnj id ig ii in ja jbo jv jw kde kea km ko lkt lo ms my nqo osa sah ses sg su th "
       "to tpi vi wo yo yue zh",
       {}},
      {"af an asa ast az bal bem bez bg brx ca ce cgg chr ckb da de dv ee el en eo et eu fi fo fur "
       "fy gl gsw ha haw hu ia io jgo ji jmc ka kaj kcg kk kkj kl ks ksb ku ky lb lg lij mas mgo "
       "ml mn mr nah nb nd ne nl nn nnh no nr ny nyn om or os pap ps rm rof rwk saq sc scn sd sdh "
       "seh sn so sq ss ssy st sv sw syr ta te teo tig tk tn tr ts ug ur uz ve vo vun wae xh xog "
       "yi",
       {One}},
      {"ak am as bho bn doi fa ff gu guw hi hy kab kn ln mg nso pa pcm si ti wa zu", {UpToOne}},
      {"es it pt_PT", {One, Millions}},
      {"fr pt", {UpToOne, Millions}},
      {"is mk", {EndsInOne}},
      {"tzm", {{"one", "n <= 1 || (n >= 11 && n <= 99)"}}},
      {"ceb fil tl", {{"one", "n % 10 != 4 && n % 10 != 6 && n % 10 != 9"}}},
      {"ksh lag", {Zero, One}},
      {"lv prg", {{"zero", "n % 10 == 0 || n % 100 / 10 == 1"}, EndsInOne}},
      {"iu naq sat se sma smi smj smn sms", {One, Two}},
      {"he iw", {One, Two, {"many", "n > 10 && n % 10 == 0"}}},
      {"shi", {UpToOne, {"few", "n >= 2 && n <= 10"}}},
      {"mo ro", {One, {"few", "n == 0 || (n % 100 >= 2 && n % 100 <= 19)"}}},
      {"cs sk", {One, {"few", "n >= 2 && n <= 4"}, Fractions}},
      {"bs hr sh sr", {EndsInOne, EndsInFew}},
      {"be ru uk",
       {EndsInOne, EndsInFew, {"many", "n % 10 == 0 || n % 10 >= 5 || n % 100 / 10 == 1"}},
       /*CoverAll=*/true},
      {"pl",
       {One, EndsInFew, {"many", "n != 1 && (n % 10 <= 1 || n % 10 >= 5 || n % 100 / 10 == 1)"}},
       /*CoverAll=*/true},
      {"lt", {EndsInOne, {"few", "n % 10 >= 2 && n % 100 / 10 != 1"}, Fractions}},
      {"dsb hsb sl",
       {{"one", "n % 100 == 1"}, {"two", "n % 100 == 2"}, {"few", "n % 100 == 3 || n % 100 == 4"}}},
      {"mt",
       {One,
        {"few", "n == 0 || (n % 100 >= 2 && n % 100 <= 10)"},
        {"many", "n % 100 >= 11 && n % 100 <= 19"}}},
      {"ar ars",
       {Zero, One, Two, {"few", "n % 100 >= 3 && n % 100 <= 10"}, {"many", "n % 100 >= 11"}}},
      {"cy", {Zero, One, Two, {"few", "n == 3"}, {"many", "n == 6"}}},
      {"ga", {One, Two, {"few", "n >= 3 && n <= 6"}, {"many", "n >= 7 && n <= 10"}}},
      {"gd",
       {{"one", "n == 1 || n == 11"},
        {"two", "n == 2 || n == 12"},
        {"few", "n >= 3 && n <= 19 && n != 11 && n != 12"}}},
      {"gv", {{"one", "n % 10 == 1"}, {"two", "n % 10 == 2"}, {"few", "n % 20 == 0"}, Fractions}},
      {"br",
       {{"one", "n % 10 == 1 && n % 100 != 11 && n % 100 != 71 && n % 100 != 91"},
        {"two", "n % 10 == 2 && n % 100 != 12 && n % 100 != 72 && n % 100 != 92"},
        {"few", "(n % 10 == 3 || n % 10 == 4 || n % 10 == 9) && n % 100 / 10 != 1 && "
                "n % 100 / 10 != 7 && n % 100 / 10 != 9"},
        Millions}},
      {"kw",
       {Zero,
        One,
        {"two", "n % 20 == 2 || n % 1000000 == 100000 || (n % 100000 != 0 && (n % 20000 == 0 || "
                "(n % 1000 == 0 && n % 100000 <= 20000)))"},
        {"few", "n % 20 == 3"},
        {"many", "n != 1 && n % 20 == 1"}}}};
  return All;
}

const PluralCategories *pluralCategoriesOf(StringRef Locale) {
  for (const StringRef Name : {Locale, Locale.split('_').first})
    for (const PluralCategories &Candidate : allPluralCategories())
      if (llvm::is_contained(llvm::split(Candidate.Languages, ' '), Name))
        return &Candidate;
  return nullptr;
}

} // namespace espalier

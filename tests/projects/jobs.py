"""For each table of docs/projects.md: how ours is called, and how the project's own code is."""
from dataclasses import dataclass, replace

from tests.projects import questions


@dataclass
class Side:
    """The body of compare.cpp's `answer`, and what stands before it."""
    before: str
    body: str
    language: str = "c"
    # Whether the code is in a library of Debian's, where its bytes cannot be told apart.
    is_library: bool = False


@dataclass
class Job:
    name: str
    package: str
    ours: Side
    theirs: Side
    questions: questions.Asker
    gives: str = "number"
    flags: str = ""
    # What the project's own build would do first.
    preparation: str = ""
    # Whether the timed questions come in a new order each time, so that no branch is learnt.
    is_shuffled: bool = True


def including(*files: str) -> str:
    return "".join(f'#include "{name}"\n' for name in files)


POSTGRESQL = Job(
    "PostgreSQL's keywords", "postgresql-15",
    Side(including("keywords.c"), "return (uintptr_t)keywords_c_str(keywords_find(key, length));"),
    Side(including("src/common/kwlookup.c", "kwlist_d.h"), "const int id = ScanKeywordLookup(key, &ScanKeywords);\n"
         "return id < 0 ? 0 : (uintptr_t)GetScanKeyword(id, &ScanKeywords);"),
    questions.words_in("src/include/parser/kwlist.h", r'PG_KEYWORD\("(\w+)"'), gives="string", flags="-Istub -Isrc/include",
    preparation="""perl -I src/tools src/tools/gen_keywordlist.pl --extern src/include/parser/kwlist.h
        mkdir -p stub
        printf '#include <string.h>\\ntypedef uint16_t uint16; typedef int16_t int16; typedef uint32_t uint32;' > stub/c.h""")

SQLITE = Job(
    "SQLite's keywords", "sqlite3",
    Side(including("keywords.c"), "return keywords_token_of(key, length);"),
    Side("#define SQLITE_ASCII\n#define SQLITE_OK 0\n#define SQLITE_ERROR 1\n#define testcase(x)\ntypedef unsigned char u8;\n"
         "#define charMap(x) ((u8)(x) | ((u8)((x) - 'A') < 26) << 5)\n" + including("parse.h", "keywordhash.h"),
         "return sqlite3KeywordCode((const u8 *)key, length);"),
    questions.words_in("tool/mkkeywordhash.c", r'\{ "(\w+)",'),
    preparation="""gcc -w tool/lemon.c -o lemon && cp src/parse.y tool/lempar.c . && ./lemon parse.y
        gcc -w tool/mkkeywordhash.c -o mkkeywordhash && ./mkkeywordhash > keywordhash.h""")

SQLITE_NAMES = Job(
    "SQLite's keywords, with names", "sqlite3",
    Side(including("names.c"), """unsigned char token = TK_ID;
         return number ? (uintptr_t)names_c_str(number) : (names_lookup_token(key, length, &token), token);"""),
    Side(SQLITE.theirs.before, """const char *name = 0;
         int size = 0;
         return number ? (sqlite3_keyword_name(number, &name, &size), (uintptr_t)name + size)
                       : sqlite3KeywordCode((const u8 *)key, length);"""),
    SQLITE.questions)

NGHTTP2 = Job(
    "nghttp2's tokens", "nghttp2",
    Side(including("lib/tokens.c"), "return tokens_token_of(key, length);"),
    Side(including("lib/nghttp2_hd.c"), "return lookup_token((const uint8_t *)key, length);"),
    questions.words_in("genlibtokenlookup.py", r"\('([^']+)',"), flags="-Ilib -Ilib/includes -DNGHTTP2_STATICLIB",
    preparation="sed 's/@[A-Z_]*@/0/' lib/includes/nghttp2/nghttp2ver.h.in > lib/includes/nghttp2/nghttp2ver.h")

NGHTTP2_IN_ORDER = replace(NGHTTP2, name="nghttp2's tokens, in a repeating order", is_shuffled=False)

# Its functions also know the forms U20AC and 0x20ac, which are in no table.
KEYSYM_NAMES = "include/xkbcommon/xkbcommon-keysyms.h", r"#define XKB_KEY_(\w+)"
XKB_FLAGS = "-I. -Iinclude -Isrc -D_GNU_SOURCE -DHAVE_STRNDUP -DHAVE_ASPRINTF -DHAVE_VASPRINTF"
LIBXKBCOMMON = [
    Job("libxkbcommon's keysyms by name", "libxkbcommon",
        Side(including("src/keysyms.c"), "uint32_t keysym = 0;\nks_exact_lookup_keysym(key, length, &keysym);\nreturn keysym;"),
        Side(including("src/keysym.c"), """const size_t place = keysym_name_perfect_hash(key);
             const struct name_keysym *entry = name_to_keysym + place;
             return place < ARRAY_SIZE(name_to_keysym) && !strcmp(key, get_name(entry)) ? entry->keysym : 0;"""),
        questions.words_in(*KEYSYM_NAMES), flags=XKB_FLAGS, preparation="touch config.h"),
    Job("libxkbcommon's names by keysym", "libxkbcommon",
        Side(including("src/keysyms.c"), "return ks_names_lookup_name(number, out, 64);"),
        Side(including("src/keysym.c"), """const int count = xkb_keysym_get_name(number, out, 64);
             uint32_t value = 0;
             return out[1] == 'x' && *out == '0' || (*out == 'U' && parse_keysym_hex(out + 1, &value) &&
                                                     value + 0x1000000 == number) ? -1 : count;"""),
        questions.keysyms, flags=XKB_FLAGS, preparation="touch config.h")]

MUSL_HEADERS = """mkdir -p obj/bits
    sed -f tools/mkalltypes.sed arch/x86_64/bits/alltypes.h.in include/alltypes.h.in > obj/bits/alltypes.h"""
MUSL_FLAGS = "-nostdinc -Iinclude -Iarch/x86_64 -Iarch/generic -Iobj"
MUSL = [
    Job("musl's strerror", "musl",
        Side(including("messages.c"), "return (uintptr_t)messages_text_of(number);"),
        Side("#define LCTRANS(text, category, locale) (text)\n#define CURRENT_LOCALE 0\n#define weak_alias(old, new)\n"
             "#include <locale.h>\n" + including("src/errno/strerror.c"), "return (uintptr_t)strerror(number);"),
        questions.error_numbers, gives="string", flags=MUSL_FLAGS + " -D_GNU_SOURCE -Istub",
        preparation=MUSL_HEADERS + "\nmkdir -p stub && touch stub/locale_impl.h"),
    Job("musl's wcwidth", "musl",
        Side(including("width.c"), "return number > 0x10FFFF ? 0 : width_columns_of(number);"),
        Side(including("src/ctype/wcwidth.c"), "return number > 0x10FFFF ? 0 : wcwidth(number);"),
        questions.code_points, flags=MUSL_FLAGS + " -D_XOPEN_SOURCE")]

LIBPSL = Job(
    "libpsl's suffixes", "libpsl",
    Side(including("suffixes.c"), "return suffixes_longest_match_at_end(key, length).length;"),
    Side("#include <libpsl.h>\nstatic psl_ctx_t *list;", """
         if (!list)
           list = psl_load_file("/usr/share/publicsuffix/public_suffix_list.dafsa");
         return key + length - psl_unregistrable_domain(list, key);""", is_library=True),
    questions.hosts, flags="-Wl,--as-needed -lpsl")

LIBPCI = """#include <pci/pci.h>
#include <string.h>
static void ignore(char *format, ...) {}
static uint64_t look_up(char *out, int what, int a, int b, int c, int d) {
  static struct pci_access *access;
  if (!access) {
    access = pci_alloc();
    access->debug = access->warning = ignore;
    pci_set_name_list_path(access, "/usr/share/misc/pci.ids", 0);
  }
  const char *name = pci_lookup_name(access, out, 400, what | PCI_LOOKUP_NO_NUMBERS | PCI_LOOKUP_NO_HWDB,
                                     a, b, c, d);
  return name ? strlen(memmove(out, name, strlen(name) + 1)) : 0;
}"""
PCI_PARTS = "#define PART(place) (uint16_t)(number >> 16 * place)\n"
PCI_IDS = [
    Job(f"pci.ids' {name}", "pciutils", Side(PCI_PARTS + including("pci_ids.c"), ours),
        Side(PCI_PARTS + LIBPCI, f"return look_up(out, {theirs});", is_library=True), questions.pci_keys(depth),
        flags="-Wl,--as-needed -lpci")
    for depth, (name, ours, theirs) in enumerate([
        ("vendors", "return vendors_name_of(PART(0), out, 400);", "PCI_LOOKUP_VENDOR, PART(0), 0, 0, 0"),
        ("devices", "return devices_name_of(PART(1), PART(0), out, 400);", "PCI_LOOKUP_DEVICE, PART(1), PART(0), 0, 0"),
        ("subsystems", """const size_t count = PART(2) ? subsystems_name_of(PART(3), PART(2), PART(1), PART(0), out, 400) : 0;
            return count || number >> 32 != (uint32_t)number ? count : devices_name_of(PART(3), PART(2), out, 400);""",
         "PCI_LOOKUP_SUBSYSTEM | PCI_LOOKUP_DEVICE, PART(3), PART(2), PART(1), PART(0)")])]

HB_UCD = including("src/hb-ucd.cc")
HARFBUZZ = [
    Job("HarfBuzz's category", "harfbuzz", Side(including("src/ucd.c"), "return categories_category_of(number);"),
        Side(HB_UCD, "return hb_ucd_general_category(0, number, 0);", "cc"), questions.code_points, flags="-Isrc"),
    Job("HarfBuzz's script", "harfbuzz", Side(including("src/ucd.c"), "return scripts_script_of(number);"),
        Side(HB_UCD, "return hb_ucd_script(0, number, 0);", "cc"), questions.code_points, flags="-Isrc"),
    Job("HarfBuzz's decompositions", "harfbuzz",
        Side(including("src/ucd.c"), "return 4 * decompositions_parts_of(number, (uint32_t *)out, 2);"),
        Side(HB_UCD, """uint32_t *parts = (uint32_t *)out;
             return number - SBASE >= SCOUNT && hb_ucd_decompose(0, number, parts, parts + 1, 0) ? 4 << !!parts[1] : 0;""", "cc"),
        questions.code_points, flags="-Isrc"),
    Job("HarfBuzz's compositions", "harfbuzz",
        Side(including("src/compositions.c"), "return compositions_code_of(number >> 32, number);"),
        Side(HB_UCD, """uint32_t code = 0;
             return hb_ucd_compose(0, number >> 32, number, &code, 0) ? code : 0;""", "cc"),
        questions.pairs_of_characters, flags="-Isrc")]

UTF8PROC = [
    Job("utf8proc's category", "utf8proc", Side(including("categories.c"), "return categories_category_of(number);"),
        Side(including("utf8proc.c"), "return utf8proc_category(number);"), questions.code_points, flags="-DUTF8PROC_STATIC"),
    Job("utf8proc's case folding", "utf8proc",
        Side(including("folding.c"), "return number > 0x10FFFF ? 0 : 4 * folding_folded_of(number, (uint32_t *)out, 4);"),
        Side(including("utf8proc.c"),
             "return number > 0x10FFFF ? 0 : 4 * utf8proc_decompose_char(number, (int32_t *)out, 4, UTF8PROC_CASEFOLD, 0);"),
        questions.code_points, flags="-DUTF8PROC_STATIC")]

GLIBC = Job(
    "glibc's EUC-JP", "glibc",
    Side(including("euc_jp.c"), "return euc_jp_code_of(number >> 16, number >> 8, number);"),
    Side("#include <iconv.h>\nstatic iconv_t from;", """
         if (!from)
           from = iconv_open("UCS-4LE", "EUC-JP");
         char bytes[] = {number >> 16, number >> 8, number}, *in = bytes + (number < 0x10000) + (number < 0x100);
         uint32_t code = 0;
         char *written = (char *)&code;
         size_t left = bytes + 3 - in, room = 4;
         return iconv(from, &in, &left, &written, &room) == 0 && room == 0 ? code : 0xFFFD;""", is_library=True),
    questions.euc_jp)

CMARK = Job(
    "cmark's entities", "cmark",
    Side(including("entities.c"), "const char *text = 0;\nentities_lookup_text(key, length, &text);\nreturn (uintptr_t)text;"),
    Side(including("src/houdini_html_u.c"), "return (uintptr_t)S_lookup_entity((const unsigned char *)key, length);"),
    questions.entities, gives="string", flags="-Iout/src", preparation="cmake -S . -B out")

JOBS = [POSTGRESQL, SQLITE, SQLITE_NAMES, NGHTTP2, NGHTTP2_IN_ORDER, *LIBXKBCOMMON, *MUSL, LIBPSL, *PCI_IDS, *HARFBUZZ, *UTF8PROC,
        GLIBC, CMARK]

"""What the laws of reading mean for single files: the very rows, or the very warning."""
from tests.driver.tool import ToolTest

MAP, SYMBOLS, FUNCTION = ["--kind", "map"], ["--kind", "symbols"], ["--kind", "function"]


class Strays(ToolTest):
    def test_one_key_among_numbers_or_ranges(self):
        for keys in (["200", "301", "n/a", "404"], ["200", "301", "400-499", "500"], ["1..5", "7..9", "x", "12"],
                     ["10.0.0.0/8", "192.168.0.0/16", "2001:db8::/32", "198.51.100.0/24"]):
            self.warns("t.csv", "k,v\n" + "".join(f"{key},a\n" for key in keys), *FUNCTION, "--default", "none",
                       says="t.csv:4:1: warning: ")

    def test_filtered_rows_decide_no_type(self):
        self.file("t.ucd", "0340..0341 ; Quick; N\n0041 ; Fold; 0061\n00C5 ; Fold; 00E5\n00DF ; Fold; 0073 0073\n")
        self.assertEqual(self.tool("query", "t.ucd", *FUNCTION, "--property", "Fold", "--columns", "code,fold=3", "--default", "",
                                   "--werror", "0x41", "0xDF"), "0x41\ta\n0xDF\tss\n")

    def test_a_filter_compares_numbers_as_numbers(self):
        self.reads("t.ucd", "00A1 ; 1/2\n00A2 ; -1/2\n00A3 ; 1.5\n00A4 ; 15\n", "--where", "2=1/2", "--where", "2=1.5",
                   gives=["161", "163"])

    def test_a_filter_on_a_column_that_lines_lack(self):
        self.refused("t.txt", "a\nb\n", "--format", "lines", "--where", "2=a", says="t.txt:1:1: error: ")

    def test_a_property_may_be_in_any_of_the_files(self):
        options = [self.file("wide.ucd", "4E00 ; Wide\n0020 ; Narrow\n"), "--property", "Mark", "--property"]
        self.reads("marks.ucd", "0300 ; Mark\n0041 ; Letter\n", *options, "Wide", gives=["768", "19968"])
        self.warns("marks.ucd", "0300 ; Mark\n0041 ; Letter\n", *options, "Wyde", says="no row has the property 'Wyde'")
        self.assertEqual(self.err.count("warning: "), 1)


class Words(ToolTest):
    def test_the_key_as_the_default_of_text(self):
        table = ["t.ucd", "0041; 0061\n00DF; 0073 0073\n00E0; 0073 0074\n", *FUNCTION, "--default"]
        self.warns(*table, "key", says="--default:1:1: warning: .*'key'")
        self.dump(*table, '"key"', "--werror")

    def test_a_null_pointer_among_strings(self):
        for null in ("nullptr", "NULL"):
            self.reads("t.def", f'CALL(add, "rt_add")\nCALL(shift, {null})\n', *MAP, "--columns", "code,symbol:cstr",
                       gives={"add\trt_add", "shift\t"})

    def test_the_ends_of_ranges_in_two_columns(self):
        table = ["t.csv", "first,last,zone\n100,199,7\n300,399,9\n", *FUNCTION, "--default", "0"]
        self.warns(*table, says=r"t.csv:1:\d+: warning: .*--columns key=1\.\.2,zone=3")
        self.assertEqual(self.tool("query", "t.csv", *table[2:], "--columns", "key=1..2,zone=3", "--werror", "150"), "150\t7\n")

    def test_source_code_as_a_catalog(self):
        self.warns("pump.cpp", 'void start() {\n  report(_("started"));\n}\n', "--kind", "catalog", says="pump.cpp:1:1: warning: ")


class Rows(ToolTest):
    def test_a_comment_starts_after_a_blank(self):
        self.reads("t.txt", "# note  pitch\nC4   60   # the middle one\nC#4  61\n", *MAP, "--delimiter", "blanks", "--comment", "#",
                   "--no-header", gives={"C4\t60", "C#4\t61"})

    def test_lists_in_a_multimap(self):
        foods = '{"fruit": ["fig", "pear"], "nut": ["pecan"]}'
        self.reads("t.json", foods, "--kind", "multimap", gives={"fruit\tfig", "fruit\tpear", "nut\tpecan"})
        self.warns("t.json", foods, *MAP, says="t.json:1:.*fruit.0")

    def test_a_function_takes_rows_that_agree(self):
        self.reads("t.csv", "word,step\nup,1\ndown,2\nup,1\n", *FUNCTION, "--default", "0", gives={"up\t1", "down\t2"})
        self.refused("t.csv", "word,step\nup,1\ndown,2\nup,3\n", *FUNCTION, "--default", "0", says="t.csv:4:1: error: ")

    def test_ids_do_not_depend_on_what_is_defined(self):
        self.file("t.esp", "table t { kind symbols; enum Word; on-repeat first\n"
                  "rows { head; neck; head; back }\nrows if EXTRA { wing }\nrows { tail } }")
        for defines in ([], ["-D", "EXTRA"]):
            self.tool("build", "t.esp", "-o", "t", *defines)
            self.assertEqual(self.program('#include "t.h"\n#include <cstdio>\nint main() { std::printf("%d %d %zu", '
                                          'int(t::Word::tail), int(t::find("tail")), t::size); }', "t.cpp"), "4 4 5")


class Preprocessor(ToolTest):
    def test_a_macro_of_the_compiler(self):
        for name, text, options in [("t.def", "X(a)\n#ifdef __GNUC__\nX(b)\n#endif\nX(c)\n", SYMBOLS),
                                    ("t.h", "enum E { a,\n#ifdef __GNUC__\nb,\n#endif\nc };\n", ["--from-enum", "E"])]:
            self.warns(name, text, *options, says=f"{name}:2:.*warning: .*__GNUC__.*-U")
            for settled, keys in [("-D", "abc"), ("-U", "ac")]:
                rows = self.dump(name, text, *options, settled, "__GNUC__", "--werror")
                self.assertEqual(sorted(row[0] for row in rows), [*keys])

    def test_an_input_lends_its_macros_to_one_that_includes_it(self):
        self.file("more.h", '#include "base.h"\n#define ERR_RETRY ERR_BUSY\n')
        self.reads("base.h", "#define ERR_BUSY 2\n", "more.h", "--macro", "define", *MAP, "--columns", "name,number:i32",
                   gives={"ERR_BUSY\t2", "ERR_RETRY\t2"})

    def test_optional_arguments(self):
        self.reads("t.def", "#define VERB(name, ...) ROW(name __VA_OPT__(,) __VA_ARGS__)\nVERB(open, 1)\nVERB(close)\n",
                   "--macro", "ROW", *SYMBOLS, "--columns", "1", gives=["open", "close"])

    def test_constants_of_several_characters(self):
        self.reads("t.h", "enum class Chunk { Head = 'head', Pair = 'a\\n' };", "--from-enum", "Chunk",
                   gives={"Head\t1751474532", "Pair\t24842"})

    def test_a_function_that_returns_the_enum(self):
        self.reads("t.h", "enum side { LEFT, RIGHT };\nstatic inline enum side other(enum side given) { return !given; }\n",
                   "--from-enum", "side", gives={"LEFT\t0", "RIGHT\t1"})

    def test_an_enum_out_of_reach(self):
        types = "class Motor {\n  enum class State { Idle };\n};\ntemplate <class T> struct Queue { enum class Fill { Empty }; };\n"
        self.refused("t.h", types, "--from-enum", "Motor::State", says="t.h:2:.*error: .*not public")
        self.refused("t.h", types, "--from-enum", "Queue::Fill", says="t.h:4:.*error: .*template")

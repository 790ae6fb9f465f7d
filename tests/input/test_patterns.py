"""--pattern and --carry."""
import random
import re

from tests.driver.tool import ToolTest

MAP = ["--kind", "map"]
IDS = "# list\n0e11  Compaq\n\t0001  Bridge\n\t\t0e11 00aa  Card\n\t00b0  Array\n1000  LSI\n\t0001  Host\n\t\t1000 1000  Kit\n"
VENDOR, DEVICE = r"^([0-9a-f]{4})  ", r"^\t([0-9a-f]{4})  "


class Patterns(ToolTest):
    def test_groups_are_cells(self):
        text = 'int x;\n  { "ABORT", 7 },\n// { "OLD", 1 },\n  { "ADD",   12 },\r\n'
        self.reads("k.c", text, *MAP, "--pattern", r'\{ "([A-Z]+)", *([0-9]+)', "--comment", "//", gives={"ABORT\t7", "ADD\t12"})
        self.assertIn("2 of 4 lines as rows", self.tool("build", "k.c", "-o", "t", "--pattern", '^ *. "(.*)"'))

    def test_the_longest_match_wins_as_in_posix(self):
        self.reads("k.txt", "integer x\n", *MAP, "--pattern", "^(int|integer)(.*)", gives={"integer\t x"})

    def test_a_group_without_a_part_is_empty(self):
        self.reads("k.txt", "a=1\nb\n", *MAP, "--pattern", r"^(\w)(?:=(\d))?", "--default", "9", gives={"a\t1", "b\t9"})

    def test_the_first_of_several_patterns_takes_the_line(self):
        self.reads("k.txt", "a=1\nb\nc:2\n", *MAP, "--pattern", "^(.)=(.)", "--pattern", "^(.)()", "--default", "0",
                   gives={"a\t1", "b\t0", "c\t0"})

    def test_any_file_can_be_read(self):
        self.reads("k.xml", '<?xml version="1.0"?>\n<e name="é" />\n', "--pattern", 'name="(é+)"', gives={"é"})

    def test_random_patterns_agree_with_python(self):
        """Each part takes other letters than the next, so that POSIX and Python have to agree."""
        rng = random.Random(25)
        parts = [(r"\d", "0189"), (r"[a-c\t]", "abc\t"), (r"\s", " "), (r"(?:é|\.)", "é."), (r"[]x]", "]x"), (r"\\", "\\")]
        for _ in range(25):
            chosen = rng.sample(parts, rng.randint(1, 4))
            repeats = [rng.choice(["+", "*", "?", "{2}", "{1,3}"]) for _ in chosen]
            if {r"\s", r"[a-c\t]"} <= {part for part, _ in chosen}:
                continue
            pattern = r"^(\d+):" + "".join(f"({part}{repeat})" for (part, _), repeat in zip(chosen, repeats)) + "$"
            lines = [f"{number}:" + "".join("".join(rng.choices(letters, k=rng.randrange(4))) for _, letters in chosen)
                     for number in range(200)]
            found = {"\t".join(match.groups()) for line in lines if (match := re.match(pattern, line))}
            columns = ",".join(["key:u8", *(f"c{place}:text" for place in range(len(chosen)))])
            self.reads("k.txt", "\n".join(lines), *MAP, "--pattern", pattern, "--columns", columns, gives=found)

    def test_nothing_is_lost_in_silence(self):
        self.warns("k.txt", "a=1\n", "--pattern", "^(b)", says=r"k.txt:1:1: warning: --pattern: no line matches '\^\(b\)'")
        self.warns("k.txt", "{a} {b}\n", "--pattern", r"\{(.)\}", says="k.txt:1:4: warning: the pattern matches again")
        self.reads("k.txt", "{a} {b}\n", "--pattern", r"^\{(.)\}", gives={"a"})
        self.warns("k.txt", "a,b\n", "--pattern", "^(.)", "--no-header", says="--no-header has no effect")

    def test_an_error_points_into_its_group(self):
        self.refused("k.txt", "a = 1\nb =  x\n", *MAP, "--pattern", r"(\w) = *(\w)", "--columns", "k,v:u8", says="k.txt:2:6: error")

    def test_a_long_line_is_passed_over_or_refused(self):
        long = "a" * 3_000_000
        self.reads("k.txt", f"{long}\naab\n", "--pattern", "^((a*)*)b", "--columns", "key", gives={"aa"})
        self.refused("k.txt", f"{long}b\n", "--pattern", "((a*)*)b", says="k.txt:1:1: error: .* limit of 2,048 bytes")
        self.refused("k.txt", long[:2000] + "b", "--pattern", "(a{1,200}){1,4}b", says="k.txt:1:1: error: .* limit of 721 bytes")
        self.refused("k.txt", f"{long}\nb\n", "--pattern", "^(b)", "--carry", "(a*)a", says="k.txt:1:1: error: .* limit of 2,048")

    def test_other_dialects_are_told_the_way(self):
        for pattern, mend in [
                ("[a-z]+", "put each cell in plain parentheses"), (r"\([a-z]*\)", "plain parentheses"), ("(.*?),", r"\[\^,\]\*"),
                ("(?P<name>a)", "name their cells with --columns"), (r"(a)\1", "write the text again"), (r"(\h)", r"there are \\d"),
                ("([é])", r"\(\?:é\|è\)"), ("(a", "as for grep -E"), ("([a)", r"add its '\]'"), ("(a|)", "as for grep -E"),
                ("((a{200}){200}){200}", "limit of 1,000"), ("(" * 200 + ")" * 200, "100 levels")]:
            with self.subTest(pattern):
                self.refused("k.txt", "a\n", "--pattern", pattern, says=mend, status=2)
        self.refused("k.txt", "a\n", "--regex", "(a)", says="give --pattern", status=2)
        self.refused("k.txt", "a\n", "--format", "regex", says="as --pattern", status=2)
        self.refused("k.txt", "a\n", "--pattern", "(a)", "--format", "csv", says="drop --format", status=2)
        self.refused("k.txt", "a\n", "--pattern", "(a)", "--pattern", "(a)(b)", says=r"write \(\) for a cell", status=2)

    def test_in_a_spec_a_backslash_stays(self):
        self.file("k.txt", '#a;(1)"\n')
        for written in (r"""'^#(\w);\((\d)\)"'""", r'"^#(\w);\((\d)\)\""', r'"^#(\\w);\\((\\d)\\)\""'):
            self.reads("k.esp", f'table t {{ kind map; pattern {written}; from "k.txt" }}', gives={"a\t1"})


class Headings(ToolTest):
    def test_cells_stand_in_front(self):
        self.reads("ids", IDS, *MAP, "--carry", VENDOR, "--pattern", DEVICE + "(.*)", "--key-columns", "2", "--radix", "16",
                   gives={"3601\t1\tBridge", "3601\t176\tArray", "4096\t1\tHost"})

    def test_several_levels_in_their_order(self):
        self.reads("ids", IDS, *MAP, "--carry", VENDOR + "(.*)", "--carry", DEVICE, "--pattern", r"^\t\t.{11}(.*)",
                   "--columns", "name=4,vendor=2,device=3:text", gives={"Card\tCompaq\t0001", "Kit\tLSI\t0001"})

    def test_a_row_can_be_its_own_heading(self):
        self.reads("k.txt", "red apple\n    rose\nblue sky\n", *MAP, "--carry", r"^(\w+)", "--pattern", r" (\w+)$",
                   "--columns", "thing=2,colour=1", gives={"apple\tred", "rose\tred", "sky\tblue"})

    def test_other_formats(self):
        section = ["--carry", r"^\[(.*)\]", *MAP]
        self.reads("k.txt", "[a]\nx\ny\n[b]\nz\n", *section, "--columns", "name=2,group=1", gives={"x\ta", "y\ta", "z\tb"})
        self.reads("k.csv", "name,n\n[a]\nx,1\n[b]\nz,2\n", *section, "--columns", "name,n,group=1", "--where", "1=b",
                   gives={"z\t2\tb"})
        self.reads("k.ucd", "# group: Faces\n1F600 ; Emoji_Key\n# group: Signs\n0023 ; other\n", *MAP, "--carry", "^# group: (.*)",
                   "--columns", "code=2,group=1", "--where", "3=emojikey", gives={"128512\tFaces"})
        self.reads("k.def", "// one\nX(a)\n// two\nX(b)\n", *MAP, "--carry", "^// (.*)", "--columns", "name=2,group=1",
                   gives={"a\tone", "b\ttwo"})
        self.warns("k.json", '["a"]', "--carry", "(a)", says="--carry has no effect on the format json")

    def test_a_missing_heading_is_told(self):
        options = [*MAP, "--pattern", r"^(\w)$", "--columns", "name=2,group=1:text"]
        self.warns("k.txt", "x\n[a]\ny\n", "--carry", r"^\[(.*)\]", *options, says="k.txt:1:1: warning: no line above this row")
        self.warns("k.txt", "x\n", "--carry", "^<(.*)>", *options, says="--carry: no line matches")

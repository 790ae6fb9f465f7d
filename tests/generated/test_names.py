"""Whatever a user names an enum or a column, the table is refused or it compiles."""
import re
import subprocess

from tests import toolkit
from tests.driver.tool import ToolTest

MAP = ["m.csv", "--kind", "map", "--columns"]
CATALOG = ["c.csv", "--kind", "catalog", "--ops", "get,translate,names", "--placeholders", "printf"]
# NAME is each identifier in turn that the table's own code has.
TABLES = [["m.csv", "--kind", "symbols", "--columns", "k", "--ops", "contains,find,count,get,each,prefix", "--enum", "NAME"],
          [*MAP, "k,t,e:enum(NAME):reverse,f:f32,x:expr(int)"], [*MAP, "k,NAME=t,e:enum:reverse,f:f32,x:expr(int)"],
          [*CATALOG, "--columns", "id,number,en,de,s:enum", "--enum", "NAME"],
          [*CATALOG, "--columns", "id,number,en,de,s:enum(NAME)"], [*CATALOG, "--columns", "id,number,en,de,NAME=s:enum"]]


class Names(ToolTest):
    def build(self, table, name, stem):
        arguments = [toolkit.ESPALIER, "build", *(word.replace("NAME", name) for word in table), "-o", stem, "--c-api",
                     "--optimize", "speed", "--threads", "1"]
        return subprocess.run(arguments, cwd=self.folder, capture_output=True, text=True)

    def test_every_identifier_of_the_generated_code(self):
        self.file("m.csv", "k,t,e,f,x\na,u,p,1e-30,1\nb,u,q,2,2\nc,u,r,3,3\n")
        self.file("c.csv", "id,number,en,de,s\none,1,%d,%d!,p\ntwo,5,b,c,q\n")
        for table in TABLES:
            self.assertEqual(self.build(table, "Chosen", "t").stderr, "")
            code = re.sub(r'//.*|"(\\.|[^"])*"|static constexpr .*|#.*', "",
                          (self.folder / "t.h").read_text() + (self.folder / "t.cpp").read_text())
            names = sorted(set(re.findall(r"(?<![\w:.])(?!t_)[A-Za-z]\w*", code)))
            accepted = []
            for index, name in list(enumerate(names))[::6 if toolkit.IS_QUICK else 1]:
                done = self.build(table, name, f"t{index}")
                if done.returncode:
                    self.assertRegex(done.stderr, "choose another name|rename")
                else:
                    accepted.append(f'#include "t{index}.cpp"\n')
            self.assertGreater(len(accepted), 0)
            with self.subTest(table=table):
                toolkit.run("g++", "-std=c++17", "-fsyntax-only", f"-I{toolkit.RUNTIME}", self.file("all.cpp", "".join(accepted)),
                            cwd=self.folder)

    def test_a_clash_is_shown_at_its_column(self):
        self.refused("t.csv", "k,c\na,x\n", "--kind", "map", "--columns", "k,c:enum(column1):reverse",
                     says="t.csv:1:3: error: .*two things named 'column1'")

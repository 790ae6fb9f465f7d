"""What every release holds."""
from tests import toolkit
from tests.release.case import ReleaseTest


class Archives(ReleaseTest):
    def test_its_runtime_compiles_what_its_tool_writes(self):
        self.tool("build", self.file("k.txt", "if\nelse\n"), "-o", "k", "--kind", "symbols")
        main = self.file("main.cpp", '#include "k.h"\nint main() { return k::find("else", 4) != 1; }\n')
        toolkit.run("g++", "-I", self.unpack() / "include", main, "k.cpp", "-o", "main", cwd=self.folder)
        toolkit.run(self.folder / "main")

    def test_it_has_the_notices_and_no_licence_of_its_own(self):
        prefix = self.unpack()
        notices = (prefix / "share/doc/espalier/NOTICES.txt").read_text()
        runtime = {"windows-x86_64": "mingw-w64", "npm": "Emscripten"}.get(self.name, "GCC RUNTIME LIBRARY EXCEPTION")
        for holder in ("LLVM Exceptions", "Henry Spencer", "Mark Adler", "Julian", "Lasse Collin", "Yann Collet",
                       "GNU LESSER GENERAL PUBLIC LICENSE", runtime):
            self.assertTrue(holder in notices, holder)
        self.assertEqual([path for path in prefix.rglob("*") if path.name.upper().startswith(("LICEN", "COPYING"))], [])

    def test_it_does_not_name_the_machine_that_built_it(self):
        files = [path for path in self.unpack().rglob("*") if path.is_file()]
        self.assertEqual([path for path in files if bytes(toolkit.ROOT) in path.read_bytes()], [])

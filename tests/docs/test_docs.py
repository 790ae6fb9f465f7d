"""Runs every block of code in the manual, a page at a time, in a folder with an installed Espalier.

    ```sh                    is run
    ```sh cross              needs a cross toolchain, so the quick tests leave it out
    ```LANGUAGE file=NAME    is written to NAME, for the blocks after it
    ```text output           is what the block before it printed
    ```cpp declares=A::B     is declared by A.h, or with `in=FILE` by FILE, in namespace A::B
    ```... project=PACKAGE   is for the source of that package, where `./dev projects` runs it
    ```... release=ROUTE     needs a release, and `./dev test --release` runs it; without a ROUTE it is for all of them
    ```text grammar          is a grammar or a picture, the one kind that nothing can run
"""
import os
import re
import subprocess

from tests import toolkit
from tests.docs.blocks import BLOCK, blocks_of
from tests.driver.tool import ToolTest
from tests.projects.jobs import JOBS

PAGES = [toolkit.ROOT / "README.md", *sorted((toolkit.ROOT / "docs").glob("*.md"))]
RELEASE_RECIPES = "".join(re.findall(r"self.run_recipe.*", (toolkit.ROOT / "tests/release/check_build_systems.py").read_text()))
BUILD = toolkit.ESPALIER.parent.parent
# What would build the tool again gets the one that is there. test_install.py has the real builds.
SHORTCUTS = {"cmake -S . -B build\n": "", "cmake --build build --target espalier\n": "",
             "cmake --install build --prefix ~/.local": f"cmake --install {BUILD} --prefix ~/.local",
             "cpack --config build/": f"cpack --config {BUILD}/", "./dev test\n": "",
             "./dev demo": f"ESPALIER_BUILD_DIR={BUILD} {toolkit.ROOT}/dev demo"}


class Manual(ToolTest):
    def shell(self, script, folder):
        for command, shortcut in SHORTCUTS.items():
            script = script.replace(command, shortcut)
        prefix = self.folder / ".local"
        done = subprocess.run(["bash", "-euo", "pipefail", "-c", script], cwd=folder, capture_output=True, text=True, env={
            **os.environ, "HOME": str(self.folder), "PATH": f"{prefix}/bin:{os.environ['PATH']}", "CMAKE_PREFIX_PATH": str(prefix),
            "PKG_CONFIG_PATH": f"{prefix}/share/pkgconfig"})
        self.assertEqual(done.returncode, 0, f"{script}\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return done.stdout

    def check_declarations(self, code, scope, header, folder):
        functions = re.findall(r"^(?!template)([\w:<> ]+? \*?)(\w+)\((.*)\);", code, re.M)
        uses = [f"auto use{index} = static_cast<{result} (*)({parameters})>({name});"
                for index, (result, name, parameters) in enumerate(functions)]
        uses += [f"using ::{scope}::{name};" for name in re.findall(r"^template .*? (\w+)\(", code, re.M)]
        uses += [f'static_assert(std::is_same_v<decltype({name}), const {kind}>, "");'
                 for kind, name in re.findall(r"^constexpr (\w+) (\w+);", code, re.M)]
        self.assertEqual(len(uses), len([line for line in code.splitlines() if line.strip()]), code)
        (folder / "declared.cpp").write_text(f'#include "{header}"\nnamespace check {{ using namespace {scope};\n'
                                             + "\n".join(uses) + "\n}\n")
        self.shell("g++ -std=c++17 -fsyntax-only $(pkg-config --cflags espalier) declared.cpp", folder)

    def run_page(self, page):
        folder = self.folder / page.stem
        folder.mkdir()
        (folder / "examples").symlink_to(toolkit.ROOT / "examples")
        printed = ""
        for language, marks, code in blocks_of(page):
            if "project" in marks:
                self.assertIn(marks["project"], [job.package for job in JOBS])
            elif "release" in marks:
                self.assertIn(marks["release"], ["", *re.findall(r'"(\w+)"', RELEASE_RECIPES)])
            elif "file" in marks:
                self.file(f"{page.stem}/{marks['file']}", code)
            elif "output" in marks:
                self.assertEqual(printed[-len(code):], code)
            elif "declares" in marks:
                self.check_declarations(code, marks["declares"], marks.get("in", marks["declares"] + ".h"), folder)
            elif "cross" in marks and toolkit.IS_QUICK:
                continue
            elif "grammar" not in marks:
                self.assertEqual(language, "sh", f"nothing runs this block:\n{code}")
                printed = self.shell(code, folder)

    def test_every_block(self):
        toolkit.run("cmake", "--install", BUILD, "--prefix", self.folder / ".local")
        self.repository()
        for page in PAGES:
            with self.subTest(page.name):
                self.assertNotRegex(BLOCK.sub("", page.read_text()), r"\n\n {4}\S", "an indented block, which nothing runs")
                self.run_page(page)

    def test_flags_commands_and_links_exist(self):
        commands = re.findall(r"^  espalier (\w+) .*  [A-Z]", self.tool("--help"), re.M)
        helps = {command: self.tool(command, "--help") for command in commands}
        scripts = "".join(path.read_text() for path in [toolkit.ROOT / "dev", *toolkit.ROOT.glob("tests/bench/*.py"),
                                                        toolkit.ROOT / "tests/release/__main__.py"])
        known = set(re.findall(r"--[a-z][a-z-]*", "".join(helps.values()) + scripts)) | {"--version", "--man", "--bash", "--zsh"}
        manual = ""
        for page in PAGES:
            manual += (prose := BLOCK.sub("", page.read_text()))
            with self.subTest(page.name):
                self.assertEqual(set(re.findall(r"`(--[a-z][a-z-]*)", prose)) - known, set())
                self.assertEqual(set(re.findall(r"`espalier (\w+)", prose)) - {"help", *commands}, set())
                for command in re.findall(r"`\./dev (\w+)", prose):
                    self.assertRegex(scripts, rf"\n{command}\)")
                for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
                    titles = re.findall(r"^#+ (.*)", (page.parent / (target or page.name)).read_text(errors="replace"), re.M)
                    self.assertIn(anchor, ["", *(re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles)])
        operations = re.findall(r"(?m)^  (\S+)", helps["build"].split("for --ops:\n")[1].split("\n\n")[0])
        self.assertEqual([name for name in operations if f"`{name}`" not in manual], [])
        del helps["gperf"]
        flags = set(re.findall(r"^  (--[a-z-]+)", "".join(helps.values()), re.M))
        self.assertEqual({flag for flag in flags if flag not in manual}, set())

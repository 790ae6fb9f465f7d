"""Builds GNU Chess with gettext, and again with only its gettext.h and its flags changed; compares the two.

Its argument is the folder that `apt-get source gnuchess` makes.
"""
import argparse
import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from tests.toolkit import ESPALIER, RUNTIME, run

# One call passes a variable, and is looked up when the program runs.
HEADER = """#pragma once
#include "texts.h"
#include <cstdlib>
inline char texts_cache[texts::cache_size];
[[gnu::noinline]] inline texts::Locale texts_locale() {
  texts::Locale locale{};
  if (const char *name = std::getenv("LANGUAGE")) texts::find_locale(name, locale);
  return locale;
}
#define gettext(text) ESPALIER_GETTEXT(texts, texts_locale(), text, texts_cache, sizeof texts_cache)
#define gettext_noop(s) s
#define bindtextdomain(package, folder)
#define textdomain(package)
"""
FLAGS = "CXXFLAGS=-O2 -std=c++20 -w -fpermissive -ffunction-sections -fdata-sections"


def outputs(program: Path, language: str) -> list[bytes]:
    settings = {**os.environ, "LC_ALL": "en_US.UTF-8", "LANGUAGE": language, "LOCPATH": str(program.parents[2])}
    said = [subprocess.run(["gnuchess", option], executable=program, env=settings, capture_output=True).stdout
            for option in ("--help", "--version")]
    with subprocess.Popen(["gnuchess", "--manual"], executable=program, env=settings, cwd=program.parent,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as game:
        # It drops the lines that come while it is busy.
        for command in ("help", "e2e4", "zz", "show board", "undo", "undo", "depth 3", "pgnload none"):
            time.sleep(0.5)
            os.write(game.stdin.fileno() if game.stdin else -1, f"{command}\n".encode())
        time.sleep(0.5)
        game.kill()
        return [*said, game.communicate()[0]]


def build(folder: Path, *flags: str) -> Path:
    run("./configure", f"--prefix={folder}/installed", "--without-readline", cwd=folder)
    run("make", "-j2", "-C", "src", "LDFLAGS=-s -Wl,--gc-sections", *flags, cwd=folder)
    return folder / "src/gnuchess"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path)
    source = parser.parse_args().source
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        run("localedef", "-i", "en_US", "-f", "UTF-8", work / "en_US.UTF-8")
        before, after = (Path(shutil.copytree(source, work / side)) for side in ("before", "after"))
        run("xgettext", "--from-code=UTF-8", "-k_", "-o", work / "texts.pot", *sorted(source.glob("src/**/*.c[cp]*")))
        for po in sorted(source.glob("po/*.po")):
            run("msgmerge", "-qN", "-o", work / po.name, po, work / "texts.pot")
            folder = before / "installed/share/locale" / po.stem / "LC_MESSAGES"
            folder.mkdir(parents=True)
            run("msgfmt", "-o", folder / "gnuchess.mo", work / po.name)
        run(ESPALIER, "build", work / "texts.pot", *sorted(work.glob("*.po")), "-o", work / "texts", "--kind", "catalog",
            "--ops", "literals,cache", "--optimize", "size")
        run("g++", "-Os", "-ffunction-sections", f"-I{RUNTIME}", "-c", "texts.cpp", cwd=work)
        for header in after.glob("**/gettext.h"):
            header.write_text(HEADER)
        old, new = build(before, FLAGS), build(after, f"{FLAGS} -I{work} -I{RUNTIME}", f"LIBS={work}/texts.o -lpthread")
        for language in ("en", "de", "uk"):
            said = outputs(old, language)
            if len(said[2]) < 1000 or said != outputs(new, language) or (language != "en" and said == outputs(old, "en")):
                raise SystemExit(f"the programs differ in {language}, or do not translate")
        catalogs = [path.stat().st_size for path in before.glob("installed/**/*.mo")]
        print(f"before: {old.stat().st_size:,} bytes, and {sum(catalogs):,} in {len(catalogs)} .mo files; "
              f"after: {new.stat().st_size:,} bytes")


if __name__ == "__main__":
    main()

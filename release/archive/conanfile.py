"""`conan export-pkg FOLDER` makes a package of the unpacked release that this file is in."""
import re
from pathlib import Path
from typing import Any

from conan import ConanFile
from conan.errors import ConanException
from conan.tools.files import copy

ELF_MACHINES = {62: "x86_64", 183: "armv8"}


class Espalier(ConanFile):  # type: ignore[misc]
    name = "espalier"
    description = "Compiles value tables into small, fast lookup code in C or C++"
    # The runtime is only headers, so it comes with the tool, also in a cross build.
    package_type = "application"
    # Conan puts their values in the place of their names.
    settings: Any = "os", "arch"
    upload_policy = "skip"

    def set_version(self) -> None:
        listed = Path(self.recipe_folder, "share/pkgconfig/espalier.pc").read_text()
        self.version = re.findall(r"Version: (\S+)", listed)[0]

    def package(self) -> None:
        programs = list(Path(self.source_folder).glob("bin/espalier*"))
        if not programs:
            raise ConanException("this recipe compiles nothing; run `conan export-pkg` on an unpacked release")
        start = programs[0].read_bytes()[:20]
        wanted = str(self.settings.os), str(self.settings.arch)
        # The npm package's program is a script, which runs on any processor.
        runs_on = {b"MZ": ("Windows", "x86_64"), b"\x7fE": ("Linux", ELF_MACHINES.get(start[18]))}.get(start[:2], wanted)
        if runs_on != wanted:
            raise ConanException(f"this release is for {runs_on}, not {wanted}; take another, or give -s os=... -s arch=...")
        for folder in ("bin", "include", "lib", "libexec", "share"):
            copy(self, f"{folder}/*", self.source_folder, self.package_folder)

    def package_info(self) -> None:
        self.cpp_info.libdirs = []
        # The installation has its own CMake package, with espalier_add_table.
        self.cpp_info.builddirs = ["share/cmake/Espalier"]
        self.cpp_info.set_property("cmake_find_mode", "none")

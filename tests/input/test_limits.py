"""Past the limits the tool refuses, and below them it finishes; both under a cap on memory."""
import resource

from tests import toolkit
from tests.driver.tool import ToolTest, not_on, only_in_full

# Qemu, Wine and Node.js reserve more addresses than any cap allows.
UNCAPPED = "linux-aarch64 windows-x86_64 npm"


def cap_memory(megabytes):
    if toolkit.RELEASE in UNCAPPED.split():
        return {}
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))}


class Limits(ToolTest):
    def test_refusals(self):
        with open(self.folder / "huge.txt", "wb") as file:
            file.truncate(5 << 30)
        for path, options, says in [
            ("huge.txt", [], "limit of 256 MiB"), ("/dev/zero", [], "limit of 256 MiB"),
            (self.file("long.txt", "x" * (17 << 20)), [], "long.txt:1:1: error: .*limit of 16 MiB in one entry"),
            (self.file("many.txt", "\n" * 40_000_000), ["--kind", "list"], "limit of 16,000,000 entries"),
            (self.file("range.txt", "0..0xffffffffffffffff"), ["--type", "u64", "--kind", "map", "--no-header"],
             "range.txt:1:1: .*limit of 16,000,000"),
            (self.file("wide.csv", "a," * 1_000_000), [], "limit of 1,000 columns"),
            (self.file("deep.json", "[" * 1_000_000), [], "limit of 100 levels"),
            (self.file("deep.def", "#if 1\n" * 100_000), [], "limit of 100 levels"),
            (self.file("names.json", '{"%s": [%s]}' % ("k" * 1_000_000, "0," * 100_000)), [], "limit of 256 MiB"),
        ]:
            with self.subTest(path):
                self.tool("dump", path, *options, status=1, **cap_memory(1024))
                self.assertRegex(self.err, says)

    @not_on(UNCAPPED, "its memory cannot be capped")
    def test_running_out_of_memory_is_reported(self):
        self.tool("dump", self.file("t.txt", "a\n" * 10_000_000), "--kind", "list", status=1, **cap_memory(200))
        self.assertIn("out of memory", self.err)

    @only_in_full
    def test_hard_inputs(self):
        middles = "".join(f"{'p' * 100}{number:05}{'s' * 100}\n" for number in range(20_000))
        for name, content, kind in [("equal", "same\n" * 1_000_000, "list"), ("equal", "same\n" * 1_000_000, "multiset"),
                                    ("one", "ab" * 5_000_000 + "\n", "list"), ("middles", middles, "set"),
                                    ("nested", "".join("a" * length + "\n" for length in range(1, 5000)), "set")]:
            for goal in ("size", "speed"):
                with self.subTest(name, kind=kind, goal=goal):
                    dumped = self.tool("dump", self.file("t.txt", content), "--kind", kind, "--optimize", goal,
                                       **cap_memory(2048))
                    self.assertTrue(sorted(dumped.splitlines()) == sorted(content.splitlines()))

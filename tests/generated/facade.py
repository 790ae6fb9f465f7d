"""C++ names for the functions of a table in plain C, so that one test serves both languages."""
import re

RELAY = """#ifndef RELAY
#define RELAY
template <class Visitor> struct relay {
  template <class... Values> static void call(void *visit, Values... values) { (*static_cast<Visitor *>(visit))(values...); }
};
template <class Visitor> struct relay<Visitor &> : relay<Visitor> {};
#endif
"""


def facade(header: str, stem: str, scope: str) -> str:
    """`header` is the text of STEM.h, which has the table of the namespace `scope`."""
    prefix = scope.replace("::", "_") + "_"
    lines = [f"constexpr size_t {name.lower()} = {prefix.upper()}{name};"
             for name in re.findall(rf"#define {prefix.upper()}([A-Z_]*[A-Z]) ", header)]
    for name, parameters in re.findall(rf"(?m)^\w[\w ]* \*?{prefix}(\w+)\(([^;{{]*)\);", header):
        if "(*call)" not in parameters:
            lines.append(f"constexpr auto {name} = {prefix}{name};")
        elif not name.endswith("_while"):
            leading = re.split(r"void \(\*call\)", parameters)[0]
            arguments = "".join(word + ", " for word in re.findall(r"(\w+),", leading))
            lines.append(f"template <class Visitor> void {name}({leading}Visitor &&visit) "
                         f"{{ {prefix}{name}({arguments}relay<Visitor>::call, &visit); }}")
    names = scope.split("::")
    return (f'#include "{stem}.h"\n{RELAY}' + "".join(f"namespace {name} {{\n" for name in names) + "\n".join(lines)
            + "\n" + "}" * len(names) + "\n")

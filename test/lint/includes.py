"""includes.py ROOT: checks that the includes of the C code under ROOT run one way, in the order of test/lint/order.txt.

Prints each include that breaks a rule, and exits with 1 if there is any.
"""
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ORDER = Path("test/lint/order.txt")
TOP_FOLDERS = ("include", "frontend", "sema", "codegen", "runtime", "driver")
MARKS = {"circle", "llvm", "system"}
INCLUDE = re.compile(r'\s*#\s*include\s*([<"])([^>"]+)')
# Any other header in angle brackets counts as the operating system's. Of C's own, signal.h and threads.h do too.
PORTABLE_HEADERS = {f"{name}.h" for name in """
    assert complex ctype errno fenv float inttypes limits locale math setjmp stdalign stdarg stdatomic stdbool stddef
    stdint stdio stdlib stdnoreturn string time uchar wchar wctype pcre2 unwind""".split()}


@dataclass(frozen=True)
class Layer:
    rank: int
    marks: frozenset[str]


@dataclass(frozen=True)
class Include:
    file: Path
    line: int
    name: str
    target: Path | None  # None unless it is a file of the project

    def complain(self, problem: str) -> str:
        return f"{self.file}:{self.line}: '{self.name}' {problem}"


class Order:
    def __init__(self, text: str) -> None:
        self.layers: dict[Path, Layer] = {}
        for rank, line in enumerate(text.splitlines()):
            words = set(line.partition("#")[0].split())
            self.layers |= {Path(path): Layer(rank, frozenset(words & MARKS)) for path in words - MARKS}

    def layer_of(self, file: Path) -> Layer | None:
        return self.layers.get(file) or self.layers.get(file.parent)


def read_includes(root: Path, file: Path) -> Iterator[Include]:
    """A name is looked up as the compiler does: beside the file, from its top folder, and from include/."""
    for number, line in enumerate((root / file).read_text().splitlines(), 1):
        if match := INCLUDE.match(line):
            folders = [file.parent] * (match[1] == '"') + [Path(file.parts[0]), Path("include")]
            found = next((path for folder in folders if (path := root / folder / match[2]).is_file()), None)
            yield Include(file, number, match[2], found.resolve().relative_to(root) if found else None)


def check_include(order: Order, layer: Layer, include: Include) -> Iterator[str]:
    if include.target:
        other = order.layer_of(include.target)
        if other and other.rank > layer.rank:
            yield include.complain(f"comes later in {ORDER}")
        elif include.target.parts[0] not in ("include", include.file.parts[0]):
            yield include.complain("is private to another stage")
    elif include.name.startswith(("llvm/", "llvm-c/")):
        if "llvm" not in layer.marks:
            yield include.complain("is LLVM's, which this folder may not use")
    elif include.name not in PORTABLE_HEADERS and "system" not in layer.marks:
        yield include.complain("is the operating system's, which this folder may not use")


def find_cycles(includes: list[Include]) -> Iterator[str]:
    """A module is a header together with the C file of the same name."""
    uses: dict[str, set[str]] = defaultdict(set)
    for include in includes:
        if include.target and include.target.with_suffix("") != include.file.with_suffix(""):
            uses[str(include.file.with_suffix(""))].add(str(include.target.with_suffix("")))
    while True:
        try:
            TopologicalSorter({module: sorted(used) for module, used in uses.items()}).prepare()
            return
        except CycleError as error:
            cycle = error.args[1][::-1]
            yield "modules include each other in a circle: " + " -> ".join(cycle)
            for module in cycle:
                uses.pop(module, None)


def check(root: Path) -> Iterator[str]:
    order = Order((root / ORDER).read_text())
    yield from (f"{ORDER}: '{path}' does not exist" for path in order.layers if not (root / path).exists())
    within_layers = []
    for file in sorted(path.relative_to(root) for top in TOP_FOLDERS for path in (root / top).rglob("*.[ch]")):
        layer = order.layer_of(file)
        if not layer:
            yield f"{file}: has no place in {ORDER}"
            continue
        for include in read_includes(root, file):
            yield from check_include(order, layer, include)
            if include.target and order.layer_of(include.target) == layer and "circle" not in layer.marks:
                within_layers.append(include)
    yield from find_cycles(within_layers)


def main() -> int:
    problems = list(check(Path(sys.argv[1]).resolve()))
    for problem in problems:
        print(problem)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())

"""Checks the prelude against the manual, and against the C functions that it names.

usage: check.py manual ROOT
       check.py runtime ROOT    the functions' signatures and effects, the classes' sizes, and the library's variables
"""
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from declarations import Prelude, read_prelude
from effects import Checker
from ir import Runtime, compile_runtime

# The manual describes these as operators, in prose.
OPERATORS = re.compile(r"\bop(For\w+|HndlAssign|(Impl)?(Cast|Conv)|(Add|Sub|Mul|Div)(Assign|_r)?)\(")
OPERATORS_OF_VALUES = re.compile(r"\bop(Assign|Equals|Cmp)\(")
HAS_NO_BODY = re.compile(r"\w+\(\)|\w+ \w+|funcdef .*")  # a constructor that leaves zeros, a field or a funcdef

# Where each class's layout is, and under what name.
LAYOUTS = {
    "core/string.c": {"string": "HaftString"},
    "inline/complex.c": {"complex": "Complex"},
    "lib/any.c": {"any": "Any", "dictionaryValue": "Variant"},
    "lib/array.c": {"array<T>": "HaftArray"},
    "lib/datetime.c": {"datetime": "DateTime"},
    "lib/dictionary.c": {"dictionary": "Dictionary", "dictionaryIter": "Iterator"},
    "lib/file.c": {"file": "File"},
    "lib/filesystem.c": {"filesystem": "FileSystem"},
    "lib/fs.c": {"File": "File *"},
    "lib/grid.c": {"grid<T>": "Grid"},
    "lib/net.c": {"Socket": "Endpoint *", "Listener": "Endpoint *"},
    "lib/ref.c": {"ref": "Ref", "weakref<T>": "WeakRef", "const_weakref<T>": "WeakRef"},
    "lib/regex.c": {"regex": "Regex"},
    "lib/socket.c": {"socket": "Socket"},
    "tasks/jobs.c": {"job<T>": "Job *", "taskgroup": "Group *"},
}


def read_manual(root: Path) -> set[tuple[str, str]]:
    signatures: set[tuple[str, str]] = set()
    scope = ""
    for line in (root / "docs/library.md").read_text().partition("## The runtime")[0].splitlines():
        if line.startswith("#"):
            heading = re.fullmatch(r"### `(.*)`", line)
            scope = heading[1] if heading else ""
        elif line.startswith("| `"):
            signatures.update((scope, text) for text in re.findall(r"`(.*?)`", line.split(" |")[0]))
    return signatures


def check_manual(root: Path, prelude: Prelude) -> Iterator[str]:
    documented = read_manual(root)
    declared = [(declaration.scope, declaration.text) for declaration in prelude.declarations]
    for scope, text in declared:
        is_hidden = scope.startswith("__") or text.startswith("private") or text.endswith("}")
        is_operator = OPERATORS.search(text) or (prelude.is_inline(scope) and OPERATORS_OF_VALUES.search(text))
        if not is_hidden and not is_operator and (scope, text) not in documented:
            yield f"not in the manual: {scope} {text}"
    for scope, text in sorted(documented - set(declared)):
        yield f"not in the prelude: {scope} {text}"


def size_assertions(prelude: Prelude) -> dict[str, str]:
    assert prelude.classes.keys() == {name for layouts in LAYOUTS.values() for name in layouts}
    return {source: "".join(f'_Static_assert(sizeof({layout}) == {prelude.classes[name]["size"]}, "{name}");\n'
                            for name, layout in layouts.items()) for source, layouts in LAYOUTS.items()}


def check_signatures(prelude: Prelude, runtime: Runtime) -> Iterator[str]:
    for declaration in prelude.declarations:
        symbol = declaration.metadata.get("c")
        function = runtime.exported.get(symbol or "")
        defined = (function.result_type, function.parameter_types) if function else None
        if not symbol and not HAS_NO_BODY.fullmatch(declaration.text):
            yield f"no C function is named for {declaration.scope} {declaration.text}"
        if symbol and defined != prelude.signature(declaration):
            yield f"{symbol} is {defined}, not {prelude.signature(declaration)}"


def check_variables(runtime: Runtime) -> Iterator[str]:
    """Two runtimes may run the library at once, so it keeps its state in them."""
    for source, names in runtime.variables.items():
        if source.startswith(("lib/", "inline/")) and names:
            yield f"{source} has variables that can be written: {', '.join(names)}"


def check_runtime(root: Path, prelude: Prelude) -> list[str]:
    runtime = compile_runtime(root, size_assertions(prelude))
    checker = Checker(prelude, runtime)
    return list(check_signatures(prelude, runtime)) or [*check_variables(runtime), *checker.check_functions(),
                                                        *checker.check_classes(), *checker.survivors()]


def main(what: str, root: Path) -> str | None:
    check = check_manual if what == "manual" else check_runtime
    return "\n".join(check(root, read_prelude(root))) or None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))

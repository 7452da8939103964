"""Checks the prelude against the manual, or against the C functions that it names.

usage: prelude.py manual ROOT
       prelude.py symbols ROOT CLANG
"""
import re
import subprocess
import sys
from collections import namedtuple
from pathlib import Path

Declaration = namedtuple("Declaration", "scope text metadata")

ITEM = re.compile(r"\s*(?:\[(.*?)\]\s*)?((?:namespace|(?:resource )?class) .*\{|\}|[^;]+;)")
# The manual describes these as operators, in prose.
OPERATORS = re.compile(r"\bop(For\w+|HndlAssign|ImplCast|ImplConv|Cast|Conv|(Add|Sub|Mul|Div)(Assign|_r)?)\(")
OPERATORS_OF_VALUES = re.compile(r"\bop(Assign|Equals|Cmp)\(")
PRIMITIVES = {"void": "void", "bool": "i1", "uint16": "i16", "int": "i32", "uint": "i32", "int64": "i64",
              "uint64": "i64", "float": "float", "double": "double"}

# Where each class's layout is, and under what name.
LAYOUTS = {
    "core/string.c": {"string": "HaftString"}, "inline/complex.c": {"complex": "Complex"},
    "lib/any.c": {"any": "Any", "dictionaryValue": "Variant"}, "lib/array.c": {"array<T>": "HaftArray"},
    "lib/datetime.c": {"datetime": "DateTime"}, "lib/dictionary.c": {"dictionary": "Dictionary",
                                                                       "dictionaryIter": "Iterator"},
    "lib/file.c": {"file": "File"}, "lib/filesystem.c": {"filesystem": "FileSystem"}, "lib/fs.c": {"File": "File *"},
    "lib/grid.c": {"grid<T>": "Grid"}, "lib/net.c": {"Socket": "Endpoint *", "Listener": "Endpoint *"},
    "lib/ref.c": {"ref": "Ref", "weakref<T>": "WeakRef", "const_weakref<T>": "WeakRef"},
    "lib/regex.c": {"regex": "Regex"}, "lib/socket.c": {"socket": "Socket"},
    "tasks/jobs.c": {"job<T>": "Job *", "taskgroup": "Group *"},
}


def read_prelude(root):
    """Gives the declarations, the names of the inline classes, and each class's size."""
    declarations, inline, sizes = [], set(), {}
    for path in sorted((root / "runtime/prelude").glob("*.as")):
        scopes = []
        text = re.sub(r"//.*", "", path.read_text())
        for metadata, item in ITEM.findall(text):
            words = dict(word.partition("=")[::2] for word in metadata.split(", "))
            if item == "}":
                scopes.pop()
            elif item.endswith("{"):
                name = item.split()[-2]
                scopes.append(name + "::" if item.startswith("namespace") else name)
                if "value" in words:
                    inline.add(name)
                if "size" in words:
                    sizes[name] = words["size"]
            else:
                signature = item[:-1].replace("if_handle_then_const ", "")
                declarations.append(Declaration("".join(scopes), signature, words))
    return declarations, inline, sizes


def read_manual(root):
    signatures, scope = set(), ""
    for line in (root / "docs/library.md").read_text().partition("## The runtime")[0].splitlines():
        if line.startswith("#"):
            heading = re.fullmatch(r"### `(.*)`", line)
            scope = heading[1] if heading else ""
        elif line.startswith("| `"):
            signatures.update((scope, text) for text in re.findall(r"`(.*?)`", line.split(" |")[0]))
    return signatures


def check_manual(root):
    declarations, inline, _ = read_prelude(root)
    documented = read_manual(root)
    for scope, text, _ in declarations:
        is_hidden = scope.startswith("__") or text.startswith("private") or text.endswith("}")
        is_operator = OPERATORS.search(text) or (scope in inline and OPERATORS_OF_VALUES.search(text))
        if not is_hidden and not is_operator and (scope, text) not in documented:
            yield f"not in the manual: {scope} {text}"
    for scope, text in sorted(documented - {(scope, text) for scope, text, _ in declarations}):
        yield f"not in the prelude: {scope} {text}"


def parameter_types(parameter):
    if "..." in parameter:
        return ["ptr", "i32"]
    if "?" in parameter:
        return ["ptr", "ptr"]
    return ["ptr" if "&" in parameter else PRIMITIVES.get(parameter.split()[0], "ptr")]


def expected_signature(declaration, inline):
    """The convention at the top of abi.h."""
    scope, text, metadata = declaration
    head, parameters = re.match(r"(?:private |nonnull )?(.*?)\((.*)\)", text).groups()
    result, name = re.fullmatch(r"(.*?) ?(\w+(?:<T>)?)", head).groups()
    is_member = scope and not scope.endswith("::")
    types = ["ptr"] * ((result in inline) + bool(is_member))
    for parameter in filter(None, parameters.split(", ")):
        types += parameter_types(parameter)
    types += ["ptr"] * (("<T>" in scope + name) + ("typed" in metadata) + ("raises" in metadata))
    return "void" if result in inline else PRIMITIVES.get(result or "void", "ptr"), types


def defined_signatures(root, clang, sizes):
    """Compiles the runtime, which also checks the sizes."""
    command = [clang, "-D_GNU_SOURCE", f"-I{root}/runtime", f"-I{root}/include", "-S", "-emit-llvm", "-o", "-"]
    signatures = {}
    for source in (root / "runtime").glob("*/*.c"):
        text = f'#include "{source.parent.name}/{source.name}"\n'
        for name, layout in LAYOUTS.get(f"{source.parent.name}/{source.name}", {}).items():
            text += f'_Static_assert(sizeof({layout}) == {sizes[name]}, "the size of {name}");\n'
        code = subprocess.check_output([*command, "-xc", "-"], input=text, text=True)
        for result, name, parameters in re.findall(r"^define .*?(\w+) @(haft_\w+)\((.*)\) #", code, re.M):
            signatures[name] = result, [parameter.split()[0] for parameter in parameters.split(", ") if parameter]
    return signatures


def check_symbols(root, clang):
    declarations, inline, sizes = read_prelude(root)
    assert sizes.keys() == {name for layouts in LAYOUTS.values() for name in layouts}
    defined = defined_signatures(root, clang, sizes)
    for declaration in declarations:
        symbol = declaration.metadata.get("c")
        if symbol and defined.get(symbol) != expected_signature(declaration, inline):
            yield f"{symbol} is {defined.get(symbol)}, not {expected_signature(declaration, inline)}"


root = Path(sys.argv[2])
faults = list(check_manual(root) if sys.argv[1] == "manual" else check_symbols(root, sys.argv[3]))
sys.exit("\n".join(faults) or None)

"""Reads the prelude's declarations, and works out the arguments of the C function behind each."""
import re
from dataclasses import dataclass
from pathlib import Path

ITEM = re.compile(r"\s*(?:\[(.*?)\]\s*)?((?:namespace|(?:resource )?class) .*\{|\}|[^;]+;)")
PRIMITIVES = {"void": "void", "bool": "i1", "uint16": "i16", "int": "i32", "uint": "i32", "int64": "i64",
              "uint64": "i64", "float": "float", "double": "double"}

Metadata = dict[str, str]


@dataclass(frozen=True)
class Argument:
    """One argument of the C function."""
    role: str  # result, receiver, parameter, or hidden for a descriptor, a count or a position
    llvm_type: str = "ptr"
    text: str = ""  # of a parameter, as it is declared


@dataclass(frozen=True)
class Declaration:
    """A function, a method, a field or a funcdef."""
    scope: str  # such as "", "math::", "array<T>" or "fs::File"
    text: str
    metadata: Metadata

    def parts(self) -> tuple[str, str, list[str]]:
        """The result's type, the name and the parameters. A constructor's result is empty."""
        match = re.match(r"(?:private |nonnull )?(.*?) ?(\w+(?:<T>)?)\((.*)\)", self.text)
        assert match, self.text
        return match[1], match[2], [parameter for parameter in match[3].split(", ") if parameter]

    @property
    def owner(self) -> str:
        """The name of its class, or nothing."""
        return self.scope.rpartition("::")[2]

    @property
    def is_const(self) -> bool:
        return bool(re.search(r"\) const\b", self.text))


@dataclass
class Prelude:
    declarations: list[Declaration]
    classes: dict[str, Metadata]

    def is_inline(self, name: str) -> bool:
        return "value" in self.classes.get(name, {})

    def arguments(self, declaration: Declaration) -> list[Argument]:
        """By the convention at the top of abi.h."""
        result, name, parameters = declaration.parts()
        arguments = [Argument("result")] * self.is_inline(result) + [Argument("receiver")] * bool(declaration.owner)
        for text in parameters:
            llvm_type = "ptr" if "&" in text else PRIMITIVES.get(text.split()[0], "ptr")
            arguments.append(Argument("parameter", llvm_type, text))
            if "?" in text:
                arguments.append(Argument("hidden", "i32" if "..." in text else "ptr"))
        hidden = ["<T>" in declaration.scope + name, "typed" in declaration.metadata, "raises" in declaration.metadata]
        return arguments + [Argument("hidden")] * sum(hidden)

    def signature(self, declaration: Declaration) -> tuple[str, list[str]]:
        """The LLVM types of the C function's result and arguments."""
        result = declaration.parts()[0]
        returned = "void" if self.is_inline(result) else PRIMITIVES.get(result or "void", "ptr")
        return returned, [argument.llvm_type for argument in self.arguments(declaration)]


def read_prelude(root: Path) -> Prelude:
    prelude = Prelude([], {})
    for path in sorted((root / "runtime/prelude").glob("*.as")):
        scopes: list[str] = []
        for words, item in ITEM.findall(re.sub(r"//.*", "", path.read_text())):
            metadata = {key: value for key, _, value in (word.partition("=") for word in words.split(", "))}
            if item == "}":
                scopes.pop()
            elif item.startswith("namespace"):
                scopes.append(item.split()[-2] + "::")
            elif item.endswith("{"):
                scopes.append(item.split()[-2])
                prelude.classes[scopes[-1]] = metadata
            else:
                text = item[:-1].replace("if_handle_then_const ", "")
                prelude.declarations.append(Declaration("".join(scopes), text, metadata))
                if "stock" in metadata:  # A second C function, which must fit the same declaration.
                    prelude.declarations.append(Declaration("".join(scopes), text, metadata | {"c": metadata["stock"]}))
    return prelude

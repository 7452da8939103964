"""Compares the effects that the prelude declares with those that the C functions have.

The analyses and the optimizer trust a declaration. Without `releases` on `sort`, for example, they would let

    P@ h = a[2];
    a.sort(less);    // `less` reorders `a`, and the sort then overwrites and releases the old a[2]
    print(h.v);

use `h` without counting it. `Effect` in program.h says what each word promises.
"""
import re
from collections.abc import Iterator
from dataclasses import replace

from analysis import Analysis
from cells import NEW, STATE, Cell, Summary
from declarations import Argument, Declaration, Prelude
from ir import Function, Runtime

# Declaring one of these wrongly only costs speed, and leaving one out is unsafe.
EFFECTS = {"raises", "io", "releases", "hooks", "calls", "keeps", "yields", "typed"}

# Each of these is found, and is harmless for the reason given. One that is no longer found must be taken out.
EXCUSED = {
    ("haft_string_at_for_writing", "changes its receiver"):
        "it only gives the string a buffer of its own, with the same bytes",
    ("haft_array_sort_by", "lacks 'hooks'"):
        "the code that it shares with sortAsc uses opCmp only without a callback, and a null one has raised by then",
    ("haft_dictionary_for_next", "changes 'dictionaryIter@ at'"):
        "no analysis knows anything of an iterator's position",
    ("haft_dictionary_for_next", "returns what 'dictionaryIter@ at' holds"):
        "the result is counted, and an iterator holds no object",
}

# A parameter through which a handle itself can come. Of any other, a container is assumed to keep the contents.
IS_HANDLE = re.compile(r"\?|\bT &|@|\bless\b")

HOLDS_NO_OBJECT = re.compile(r"(const )?(|void|bool|u?int\d*|float|double|string)( .*)?")


class Call:
    """A declaration beside the summary of its C function."""

    def __init__(self, prelude: Prelude, declaration: Declaration, function: Function, summary: Summary) -> None:
        self.declaration, self.function, self.summary = declaration, function, summary
        self.owner = prelude.classes.get(declaration.owner, {})
        self.is_constructor = not declaration.parts()[0]
        self.arguments = {str(i): argument for i, argument in enumerate(prelude.arguments(declaration))}

    def roots(self, role: str) -> set[str]:
        return {root for root, argument in self.arguments.items() if argument.role == role}

    def parameters(self) -> list[tuple[str, Argument]]:
        return [(root, argument) for root, argument in self.arguments.items()
                if argument.role == "parameter" and argument.llvm_type == "ptr"]

    def holders(self) -> list[tuple[str, Argument]]:
        """The parameters through which an object can come in."""
        return [(root, argument) for root, argument in self.parameters()
                if "&out" not in argument.text and not HOLDS_NO_OBJECT.fullmatch(argument.text)]

    def stored_in(self, roots: set[str], also: frozenset[Cell] = frozenset()) -> set[Cell]:
        """What the call may leave reachable from those roots, besides what was before."""
        found = set(also)
        while more := {target for holder, target in self.summary.stored
                       if holder[0] in roots or (holder == NEW and NEW in found)} - found:
            found |= more
        return found

    def changes_receiver(self) -> bool:
        """A `borrowed` value only names state that the tasks share, so just the name counts."""
        return any(root in self.roots("receiver") and (depth == 0 or "borrowed" not in self.owner)
                   for root, depth in self.summary.written)

    def releases(self) -> bool:
        """Without a store to the receiver no link is cut, and a release only undoes the function's own retain."""
        released = {root for root, _ in self.summary.released}
        from_receiver = released & self.roots("receiver") and self.changes_receiver() and not self.is_constructor
        return bool(from_receiver) or STATE[0] in released

    def keeps(self) -> bool:
        keepers = {STATE[0]} | (set() if self.declaration.owner == "string" else self.roots("receiver"))
        kept = {root for root, _ in self.stored_in(keepers)}
        is_assumed = self.roots("receiver") and not self.declaration.is_const
        return any(root in kept and (IS_HANDLE.search(argument.text) or not is_assumed)
                   for root, argument in self.holders())

    def effects(self) -> set[str]:
        found = {"typed" if effect == "allocates" else effect for effect in self.summary.effects}
        derived = {"releases": self.releases(), "keeps": self.keeps(), "calls": bool(self.summary.called)}
        return found | {effect for effect, is_found in derived.items() if is_found}

    def broken_promises(self) -> Iterator[str]:
        """What the declaration's form promises, and the words that make a promise where the others permit."""
        metadata, receiver = self.declaration.metadata, self.roots("receiver")
        result = {root for root, _ in self.stored_in(self.roots("result"), frozenset(self.summary.returned))}
        kept = {root for root, _ in self.stored_in(receiver)}
        if "never_returns" in metadata and self.function.returns:
            yield "returns"
        if (self.declaration.is_const or "accessor" in metadata) and self.changes_receiver():
            yield "changes its receiver"
        if "accessor" in metadata and not (self.summary.returned and result <= receiver):
            yield "gives no reference into its receiver"
        if "typed" in metadata and result & receiver:
            yield "gives a result that is not new"
        for root, argument in self.parameters():
            if "&out" not in argument.text and any(written == root for written, _ in self.summary.written):
                yield f"changes '{argument.text}'"
        if any(depth > 0 or root not in self.roots("parameter") for root, depth in self.summary.called):
            yield "calls a function that it is not given"
        for root, argument in self.holders():
            if root in result - kept and not HOLDS_NO_OBJECT.fullmatch(self.declaration.parts()[0]):
                yield f"returns what '{argument.text}' holds"
            if receiver and any(kept == root for kept, _ in self.stored_in({STATE[0]})):
                yield f"stores '{argument.text}' outside its receiver"

    def faults(self) -> set[str]:
        missing = self.effects() - self.declaration.metadata.keys()
        return ({f"cannot be judged: {reason}" for reason in self.summary.unknown} | set(self.broken_promises()) |
                {f"lacks '{effect}'" for effect in missing})


class Checker:
    def __init__(self, prelude: Prelude, runtime: Runtime) -> None:
        self.prelude, self.runtime, self.analysis = prelude, runtime, Analysis(runtime)

    def call(self, declaration: Declaration) -> Call:
        function = self.runtime.exported[declaration.metadata["c"]]
        return Call(self.prelude, declaration, function, self.analysis.summarize(function))

    def functions(self) -> list[Declaration]:
        return [declaration for declaration in self.prelude.declarations if "c" in declaration.metadata]

    def check_functions(self) -> Iterator[str]:
        found = {(declaration.metadata["c"], fault): declaration
                 for declaration in self.functions() for fault in sorted(self.call(declaration).faults())}
        for (symbol, fault), declaration in found.items():
            if (symbol, fault) not in EXCUSED:
                yield f"{symbol} {fault}: {declaration.scope} {declaration.text}"
        for symbol, fault in EXCUSED.keys() - found.keys():
            yield f"{symbol} no longer {fault}, so it needs no excuse"

    def check_classes(self) -> Iterator[str]:
        """Copying and dropping have no words of their own, but for `observable`, which allows input and output."""
        for name, metadata in self.prelude.classes.items():
            for symbol in (metadata[key] for key in ("copy", "drop") if key in metadata):
                summary = self.analysis.summarize(self.runtime.exported[symbol])
                for fault in summary.unknown | (summary.effects - ({"io"} if "observable" in metadata else set())):
                    yield f"{symbol}, of the class {name}: {fault}"

    def survivors(self) -> Iterator[str]:
        """Takes each effect off each declaration in turn, and gives those whose loss the check does not notice."""
        for declaration in self.functions():
            for effect in sorted(EFFECTS & declaration.metadata.keys()):
                metadata = {key: value for key, value in declaration.metadata.items() if key != effect}
                if f"lacks '{effect}'" not in self.call(replace(declaration, metadata=metadata)).faults():
                    yield f"{declaration.metadata['c']} does not need '{effect}'"

"""Compiles the runtime to unoptimized LLVM IR in SSA form, and parses as much of that as the checks need."""
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

NAME = r"[%@][-\w.]+"
# Without -disable-llvm-passes, a function that is always inlined would lose its name.
FLAGS = ["-D_GNU_SOURCE", "-fexceptions", "-fno-discard-value-names", "-Xclang", "-disable-llvm-passes",
         "-Xclang", "-disable-O0-optnone", "-c", "-emit-llvm"]


@dataclass(frozen=True)
class Instruction:
    result: str  # empty if there is none
    opcode: str
    text: str  # what follows the opcode
    # The values that it names. A call has the callee and then one for each argument, which is empty for a constant.
    operands: list[str]


@dataclass(eq=False)
class Function:
    name: str
    source: str  # such as "lib/array.c"
    result_type: str
    parameter_types: list[str]
    parameters: list[str]
    instructions: list[Instruction] = field(default_factory=list)

    @property
    def returns(self) -> bool:
        return any(instruction.opcode == "ret" for instruction in self.instructions)

    def calls(self) -> list[Instruction]:
        return [instruction for instruction in self.instructions if instruction.opcode == "call"]


@dataclass
class Runtime:
    exported: dict[str, Function] = field(default_factory=dict)
    by_source: dict[str, dict[str, Function]] = field(default_factory=dict)  # with the static functions
    variables: dict[str, list[str]] = field(default_factory=dict)  # for each source, those that can be written

    def find(self, name: str, caller: Function) -> Function | None:
        return self.by_source[caller.source].get(name) or self.exported.get(name)


def split_list(text: str) -> list[str]:
    """Splits what follows an opening parenthesis at its own commas, up to the one that closes it."""
    items, depth, start = [], 0, 0
    for mark in re.finditer(r"[(){}<>\[\],]", text):
        depth += (mark[0] in "({<[") - (mark[0] in ")}>]")
        if depth < 0 or (depth == 0 and mark[0] == ","):
            items.append(text[start:mark.start()].strip())
            start = mark.end()
        if depth < 0:
            break
    return [item for item in items if item]


def values_in(text: str) -> list[str]:
    return [name for name in re.findall(NAME, text) if not name.startswith(("%struct.", "%union."))]


def parse_instruction(line: str) -> Instruction:
    match = re.match(rf"  (?:({NAME}) = )?(\w+) ?(.*)", line)
    assert match, line
    result, opcode, text = match[1] or "", match[2], match[3]
    if opcode not in ("call", "invoke"):
        return Instruction(result, opcode, text, values_in(text))
    callee = re.search(rf'({NAME}|asm.*")\(', text)
    assert callee, line
    arguments = ["".join(values_in(argument)[:1]) for argument in split_list(text[callee.end():])]
    return Instruction(result, "call", text, [callee[1], *arguments])


def add_module(runtime: Runtime, source: str, code: str) -> None:
    functions = runtime.by_source[source] = {}
    runtime.variables[source] = re.findall(r"^@([\w.]+) = (?!external )[\w ()]*\bglobal ", code, re.M)
    for head, name, rest, body in re.findall(r"^define (.*?) @([\w.]+)\(([^\n]*)\n(.*?)^}", code, re.M | re.S):
        parameters = [text.split() for text in split_list(rest) if text != "..."]
        function = functions[name] = Function(name, source, head.split()[-1], [words[0] for words in parameters],
                                              [words[-1] for words in parameters])
        function.instructions = [parse_instruction(line) for line in re.findall(r"^  [%a-z].*", body, re.M)]
        if "internal" not in head.split():
            assert name not in runtime.exported, f"{name} is defined twice"
            runtime.exported[name] = function


def compile_runtime(root: Path, additions: dict[str, str]) -> Runtime:
    """`additions` has code to append to some of the sources."""
    runtime = Runtime()
    for path in sorted((root / "runtime").glob("*/*.c")):
        source = f"{path.parent.name}/{path.name}"
        text = f'#include "{source}"\n{additions.get(source, "")}'
        command = ["clang-19", *FLAGS, f"-I{root}/runtime", f"-I{root}/include", "-xc", "-", "-o", "-"]
        bitcode = subprocess.check_output(command, input=text.encode())
        code = subprocess.check_output(["opt-19", "-passes=sroa", "-S"], input=bitcode)
        add_module(runtime, source, code.decode())
    return runtime

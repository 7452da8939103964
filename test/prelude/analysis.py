"""Summarizes the runtime's C functions, on all their paths, from their IR.

It is a points-to analysis in Andersen's style. It ignores the order of instructions and tells the fields of a struct
apart only to skip some, so it may find an effect that no run has. A callee's summary is applied afresh at each call.
"""
import re
from dataclasses import replace

import models
from cells import DEEPEST, NEW, STATE, Cell, Summary
from ir import Function, Instruction, Runtime

# The result of each may point to whatever an operand does. A pointer may travel as an i64, but not through arithmetic.
PASSES_POINTERS = {"phi", "select", "bitcast", "ptrtoint", "extractvalue", "insertvalue"}
HAS_NO_POINTER = set("add sub mul udiv sdiv urem srem shl lshr ashr and or xor fadd fsub fmul fdiv fneg icmp fcmp zext "
                     "sext trunc fpext fptrunc fptosi fptoui sitofp uitofp extractelement insertelement shufflevector "
                     "br switch unreachable landingpad resume".split())
CAN_HOLD_POINTER = re.compile(r"(atomic |volatile )*(ptr|i64|i128|[{\[%])")


class Analysis:
    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self.summaries: dict[Function, Summary] = {}
        self.callers: dict[Function, set[Function]] = {}
        self.stale: set[Function] = set()

    def summarize(self, function: Function) -> Summary:
        self.summary_so_far(function)
        while self.stale:
            self.update(self.stale.pop())
        summary = self.summaries[function]
        return replace(summary, effects=summary.effects | self.control_effects(function))

    def summary_so_far(self, function: Function) -> Summary:
        """In a recursion this is too small at first. The callers are looked at again whenever it grows."""
        if function not in self.summaries:
            self.summaries[function] = Summary()
            self.update(function)
        return self.summaries[function]

    def update(self, function: Function) -> None:
        summary = Body(self, function).solve()
        if summary != self.summaries[function]:
            self.summaries[function] = summary
            self.stale |= self.callers.get(function, set())

    def callee_summary(self, name: str, caller: Function) -> Summary:
        callee = self.runtime.find(name, caller)
        model = models.model_of(name)
        if model:
            return model
        if not callee:
            return Summary(unknown={f"{caller.name} calls {name}, which has no model"})
        if callee.source.startswith("platform/"):
            return models.IO
        if not callee.returns:
            return models.NOTHING  # it raises or panics, which control_effects finds
        summary = self.summary_so_far(callee)
        self.callers.setdefault(callee, set()).add(caller)
        return summary

    def control_effects(self, start: Function) -> set[str]:
        """Follows direct calls, through modelled functions too."""
        effects, seen, pending = set(), {start}, [start]
        while pending:
            function = pending.pop()
            for name in {call.operands[0][1:] for call in function.calls() if call.operands[0][0] == "@"}:
                callee = self.runtime.find(name, function)
                if name in models.CONTROL:
                    effects.add(models.CONTROL[name])
                elif callee and callee not in seen and not models.BARRIERS.fullmatch(name):
                    seen.add(callee)
                    pending.append(callee)
        return effects


def field_named_by(instruction: Instruction) -> str:
    """Such as "HaftArray.length", for the address of a field. Clang names the result after it, and may add a number."""
    match = re.match(r"(?:\w+ )*%struct\.(\w+)[.\d]*, .*, i32 (\d+)$", instruction.text)
    if instruction.opcode != "getelementptr" or not match:
        return ""
    return f"{match[1]}.{instruction.result[1:].rstrip('0123456789') or match[2]}"


class Body:
    """The analysis of one function. Its variables and allocations are cells named after their instructions."""

    def __init__(self, analysis: Analysis, function: Function) -> None:
        self.analysis = analysis
        self.function = function
        self.definitions = {instruction.result: instruction for instruction in function.instructions}
        self.fields = {instruction.result: field_named_by(instruction) for instruction in function.instructions}
        self.targets: dict[str, set[Cell]] = {name: {(str(i), 0)} for i, name in enumerate(function.parameters)}
        self.contents: dict[Cell, set[Cell]] = {}
        self.summary = Summary()

    def solve(self) -> Summary:
        size = -1
        while size != (size := sum(map(len, [*self.targets.values(), *self.contents.values()]))):
            for instruction in self.function.instructions:
                self.targets.setdefault(instruction.result, set()).update(self.evaluate(instruction))
            self.targets.pop("", None)
        return self.export()

    def pointees(self, value: str) -> set[Cell]:
        if not value.startswith("@"):
            return self.targets.get(value, set()) if value else set()
        is_writable = any(value[1:] in names for names in self.analysis.runtime.variables.values())
        return {STATE} if is_writable else set()

    def load(self, cells: set[Cell]) -> set[Cell]:
        """What the pointers in the cells point to: what the function has stored, or what was there before."""
        earlier = {(root, min(depth + 1, DEEPEST)) for root, depth in cells if not root.startswith("%")}
        return earlier.union(*(self.contents.get(cell, set()) for cell in cells))

    def store(self, cells: set[Cell], targets: set[Cell]) -> None:
        for cell in cells:
            self.contents.setdefault(cell, set()).update(targets)

    def reachable(self, cells: set[Cell]) -> set[Cell]:
        while not (more := self.load(cells)) <= cells:
            cells = cells | more
        return cells

    def evaluate(self, instruction: Instruction) -> set[Cell]:
        """Records what the instruction does, and gives what its result may point to."""
        opcode, operands = instruction.opcode, instruction.operands
        if opcode == "alloca":
            return {(instruction.result, 0)}
        if opcode == "getelementptr":
            return self.pointees(operands[0])
        if opcode in PASSES_POINTERS or (opcode == "inttoptr" and not self.is_computed(operands[0])):
            return set().union(*map(self.pointees, operands))
        if opcode in ("load", "store"):
            return self.access(instruction)
        if opcode == "call":
            return self.call(instruction)
        if opcode == "ret":
            self.summary.returned.update(*map(self.pointees, operands))
        elif opcode not in HAS_NO_POINTER:
            self.summary.unknown.add(f"{self.function.name} has the instruction {opcode}")
        return set()

    def is_computed(self, value: str) -> bool:
        return value in self.definitions and self.definitions[value].opcode in HAS_NO_POINTER

    def access(self, instruction: Instruction) -> set[Cell]:
        *values, address = instruction.operands
        field = self.fields.get(address)
        if field in models.BOOKKEEPING and (instruction.opcode == "store" or not instruction.text.startswith("ptr")):
            return set()
        cells = self.pointees(address)
        if STATE in cells:
            self.summary.effects.add("io")
        has_pointer = CAN_HOLD_POINTER.match(instruction.text) and field not in models.DESCRIPTORS
        if instruction.opcode == "load":
            return self.load(cells) if has_pointer else set()
        self.summary.written |= cells
        if has_pointer and values:
            self.store(cells, self.pointees(values[0]))
        return set()

    def call(self, instruction: Instruction) -> set[Cell]:
        callee, *arguments = instruction.operands
        if callee == "@haft_run_with_stack":
            _, callee, *arguments = arguments
        summary = self.summary_of(callee)

        def here(cell: Cell) -> set[Cell]:
            """The cells of this function that one of the callee's stands for."""
            root, depth = cell
            if not root.isdigit():
                return {(instruction.result or f"%{id(instruction)}", 0) if cell == NEW else cell}
            cells = self.pointees(arguments[int(root)]) if int(root) < len(arguments) else set()
            for _ in range(depth):
                cells = self.load(cells)
            return self.reachable(cells) if depth == DEEPEST else cells

        if any(STATE in self.pointees(value) for value in arguments):
            self.summary.effects.add("io")
        for holder, target in summary.stored:
            self.store(here(holder), here(target))
        self.summary.effects |= summary.effects
        self.summary.unknown |= summary.unknown
        self.summary.written.update(*map(here, summary.written))
        self.summary.released.update(*map(here, summary.released))
        self.summary.called.update(*map(here, summary.called))
        return set().union(*map(here, summary.returned))

    def summary_of(self, callee: str) -> Summary:
        if callee.startswith("@"):
            return self.analysis.callee_summary(callee[1:], self.function)
        origin = self.definitions.get(callee)
        field = self.fields.get(origin.operands[-1], "") if origin and origin.opcode == "load" else ""
        unknown = Summary(unknown={f"{self.function.name} calls through {field or callee}, which has no model"})
        return models.CALLS_THROUGH.get(field, unknown)

    def export(self) -> Summary:
        """Leaves out the function's own cells, but for those that its caller can reach, which become NEW."""
        def outside(cells: set[Cell]) -> set[Cell]:
            return {cell for cell in cells if not cell[0].startswith("%")}

        def rename(cell: Cell) -> Cell:
            return NEW if cell[0].startswith("%") else cell

        summary = self.summary
        visible = self.reachable(outside(set(self.contents)) | summary.returned)
        stored = {(rename(cell), rename(target)) for cell in visible for target in self.contents.get(cell, set())}
        return Summary(summary.effects, outside(summary.written), outside(summary.released), outside(summary.called),
                       set(map(rename, summary.returned)), stored, summary.unknown)

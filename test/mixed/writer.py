"""The state of a program that is being written, and the drawing of rules.

A rule asks its `Scope` for the pieces that it needs: `scope.value(type)`, `scope.place(type)`, `scope.block()`.
Each piece is written by a rule drawn from all the program's features, which is how features come to nest.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from random import Random
from typing import Any, TypeVar

from model import Record, Rule, Signature, Sort, Type, Unfit, Variable, require

Item = TypeVar("Item")

EXPRESSION_DEPTH = 2
BLOCK_DEPTH = 3
GLOBAL_PATH = re.compile(r"g\d+(\.\w+|\[\d\])*")


@dataclass
class Program:
    """What all the scopes of one program share."""

    random: Random
    rules: dict[Sort, list[Rule]]
    dares: int  # how many more times it may break a rule of the language
    space: int = 0  # how many more rules, other than leaves, the current function may use
    types: list[Type] = field(default_factory=list)
    globals: list[Variable] = field(default_factory=list)
    functions: list[Signature] = field(default_factory=list)
    declarations: list[str | Record] = field(default_factory=list)
    # Bodies are written after the code that calls them, so that they can upset the globals which it uses.
    unwritten: list[Callable[[], None]] = field(default_factory=list)
    # The places, such as `g1.m2[0]`, that the code has used and that any function can name: the ones worth upsetting.
    exposed: list[tuple[Type, str]] = field(default_factory=list)
    is_comparable: bool = True  # whether its output is the same at every level
    counts_frames: bool = False  # whether it turns optimizations off for its whole module
    names: int = 0


@dataclass
class Scope:
    """A point in a function."""

    program: Program
    signature: Signature = field(default_factory=Signature)
    variables: list[Variable] = field(default_factory=list)
    first_own: int = 0  # the variables from here on are declared by the innermost block
    lenders: int | None = None  # if set, only so many of the variables may give a borrow
    first_callee: int = 0  # only the functions from here on may be called, which rules out recursion
    expression_depth: int = 0
    block_depth: int = 0
    is_lasting: bool = False  # whether a place must outlive the function, and so cannot lie in a temporary
    can_return: bool = True
    can_break: bool = False

    def chance(self, probability: float) -> bool:
        """True with that probability."""
        return self.program.random.random() < probability

    def pick(self, items: Sequence[Item]) -> Item:
        """One of the items. The rule is unfit if there is none."""
        require(items)
        return self.program.random.choice(items)

    def one_of(self, *items: Item) -> Item:
        """One of the arguments."""
        return self.pick(items)

    def fresh(self, prefix: str) -> str:
        """A name that nothing else has."""
        self.program.names += 1
        return f"{prefix}{self.program.names}"

    def dare(self) -> bool:
        """Whether to break a rule here. The compiler must then refuse the program, or else make it safe."""
        if self.program.dares == 0 or not self.chance(0.4):
            return False
        self.program.dares -= 1
        return True

    def declare(self, variable: Variable) -> str:
        """Adds a variable to the innermost block, and gives its name."""
        self.variables.append(variable)
        return variable.name

    def allows(self, position: int) -> bool:
        """Whether the rules of the language let that variable be used here."""
        variable = self.variables[position]
        return not variable.is_gone and not (
            variable.is_borrowed and self.lenders is not None and position >= self.lenders)

    def visible(self) -> list[Variable]:
        """The variables and globals that may be used here."""
        return [v for position, v in enumerate(self.variables) if self.allows(position)] + self.program.globals

    def variable(self, fits: Callable[[Variable], object]) -> Variable:
        """Some variable or global that fits."""
        forbidden = [v for position, v in enumerate(self.variables) if not self.allows(position) and fits(v)]
        return self.pick(forbidden if forbidden and self.dare() else [v for v in self.visible() if fits(v)])

    def some_type(self, fits: Callable[[Type], object] = lambda _: True) -> Type:
        """Some type that fits. Those that variables have are more likely."""
        return self.pick([t for t in [*self.program.types, *(v.type for v in self.visible())] if fits(t)])

    def deeper(self) -> Scope:
        """The scope of an operand."""
        return replace(self, expression_depth=self.expression_depth + 1)

    def leaves_only(self) -> Scope:
        """The same scope, for code that is as simple as can be."""
        return replace(self, block_depth=BLOCK_DEPTH + 1)

    def with_borrows(self, lenders: int | None = None) -> Scope:
        """The scope of a value that is only used, or that goes to a variable which so many others outlive."""
        return replace(self, lenders=lenders)

    def without_borrows(self) -> Scope:
        """The scope of a value that will be kept."""
        return self.with_borrows(0)

    def inner(self, *variables: Variable) -> Scope:
        """A nested block that starts with these variables."""
        return replace(self, variables=[*self.variables, *variables], first_own=len(self.variables), lenders=None,
                       is_lasting=False, expression_depth=0, block_depth=self.block_depth + 1)

    def draw(self, sort: Sort, *arguments: object) -> Any:
        """Tries the rules of a sort, in a random order that follows their weights, until one fits."""
        program = self.program
        has_space = program.space > 0 and self.expression_depth <= EXPRESSION_DEPTH and self.block_depth <= BLOCK_DEPTH
        rules = [rule for rule in program.rules[sort] if has_space or rule.is_leaf]
        while rules:
            rule = rules.pop(program.random.choices(range(len(rules)), [rule.weight for rule in rules])[0])
            space, dares, declared = program.space, program.dares, len(self.variables)
            program.space -= not rule.is_leaf
            try:
                return rule.write(self, *arguments)
            except Unfit:
                program.space, program.dares = space, dares
                del self.variables[declared:]
        raise Unfit

    def expose(self, type_: Type, expression: str) -> str:
        """Remembers the expression if it is a path from a global, and gives it back."""
        if GLOBAL_PATH.fullmatch(expression):
            self.program.exposed.append((type_, expression))
        return expression

    def value(self, type_: Type) -> str:
        """An expression of the type."""
        if self.is_lasting and not type_.is_data and self.chance(0.9):
            return self.place(type_)
        unlimited = type_.is_data or type_.region
        return str((self.with_borrows() if unlimited else self).deeper().draw(Sort.VALUE, type_))

    def place(self, type_: Type) -> str:
        """Something of the type that can be assigned to."""
        return self.expose(type_, self.deeper().draw(Sort.PLACE, type_))

    def statement(self) -> str:
        """A statement of any kind."""
        return str(self.draw(Sort.STATEMENT))

    def statements(self, most: int = 2) -> list[str]:
        """One statement or more."""
        return [self.statement() for _ in range(self.program.random.randint(1, most))]

    def last_uses(self) -> list[str]:
        """Reads the variables of the innermost block, since memory that is freed too early only shows when used."""
        lines = []
        for variable in self.variables[self.first_own:]:
            is_usable = not variable.is_gone or (variable.ending is None and self.dare())
            if variable.is_local and not variable.type.is_data and is_usable:
                try:
                    use = f"note({variable.type.digest(variable.name)});"
                except Unfit:
                    continue
                lines.append(f"if ({variable.name} !is null) {use}" if variable.type.is_handle else use)
        return lines

    def block(self, *variables: Variable) -> str:
        """A nested block of statements."""
        inner = self.inner(*variables)
        return braced(*inner.statements(), *inner.last_uses())


def braced(*lines: str) -> str:
    """A block with one statement to a line, which lets the reducer work by lines."""
    return "\n".join(["{", *lines, "}"])

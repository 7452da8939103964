"""What the generator knows at a point of the program that it is writing."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

INTEGERS = ("int8", "int16", "int", "int64", "uint8", "uint16", "uint", "uint64")
SIGNED = INTEGERS[:4]
REALS = ("float", "double")
NUMBERS = INTEGERS + REALS
HANDLES = ("Leaf@", "Base@", "Node@", "Step@")

# A function may do about this many calls and statements, so that every program ends soon.
BUDGET = 300


def indent(text: str) -> str:
    """The lines, one level deeper."""
    return "\n".join("    " + line for line in text.split("\n"))


@dataclass(frozen=True)
class Variable:
    """A name that can be read, with its type as the script spells it."""

    name: str
    type: str
    is_writable: bool = True
    is_local: bool = True


@dataclass(frozen=True)
class Parameter:
    """A parameter: `passing` is "", "&in", "&out" or "&inout"."""

    type: str
    passing: str = ""
    default: str | None = None


@dataclass(frozen=True)
class Function:
    """A free function that has been written, and so can be called without recursion."""

    name: str
    result: str
    parameters: tuple[Parameter, ...]
    cost: int


@dataclass(frozen=True)
class Record:
    """A class with members that 2.38 generates, unless they are deleted."""

    name: str
    has_copy_constructor: bool
    has_assignment: bool


@dataclass
class Program:
    """The state that all of one program's functions share."""

    random: random.Random
    # The interpreter's unwinding is faulty, so a program either raises exceptions or shows when each object dies.
    raises: bool
    has_additions: bool  # whether it may use what 2.38 added
    records: list[Record] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)
    method_cost: int | None = None  # None until the virtual methods have been written
    names: int = 0
    cost: int = 0  # of the function that is being written

    def fresh(self, prefix: str) -> str:
        """A name that nothing else has."""
        self.names += 1
        return f"{prefix}{self.names}"

    def chance(self, probability: float) -> bool:
        """True with that probability."""
        return self.random.random() < probability


@dataclass
class Scope:
    """A block of a function."""

    program: Program
    variables: list[Variable]
    result: str = "void"
    rounds: int = 1  # how often the loops around it may run it
    depth: int = 0
    in_loop: bool = False

    def inner(self, *variables: Variable, rounds: int | None = None) -> "Scope":
        """A nested block, which is a loop's body if `rounds` is given."""
        return replace(self, variables=[*self.variables, *variables], depth=self.depth + 1,
                       rounds=self.rounds * (rounds or 1), in_loop=self.in_loop or rounds is not None)

    def find(self, types: Sequence[str], *, writable: bool = False, local: bool = False) -> str | None:
        """Some variable of one of the types."""
        names = [v.name for v in self.variables
                 if v.type in types and (v.is_writable or not writable) and (v.is_local or not local)]
        return self.program.random.choice(names) if names else None

    def spend(self, cost: int) -> bool:
        """Takes a cost from the function's budget, if that has enough."""
        if self.program.cost + cost * self.rounds > BUDGET:
            return False
        self.program.cost += cost * self.rounds
        return True

    def one_of(self, *words: str) -> str:
        """One of the words."""
        return self.program.random.choice(words)

    def first_of(self, *makers: tuple[int, Callable[[], str | None]]) -> str:
        """Draws weighted makers until one can make something here."""
        while True:
            made = self.program.random.choices([m for _, m in makers], [weight for weight, _ in makers])[0]()
            if made is not None:
                return made

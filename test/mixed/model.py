"""What a generated program is made of: types, variables, classes and the rules that write code.

A rule is a function that returns a piece of a script, and asks its scope for the pieces inside it:

    @feature.rule(Sort.STATEMENT, 3)
    def attempt(scope: Scope) -> str:
        return f"try {scope.block()} catch {scope.block()}"
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from writer import Scope

Writer = TypeVar("Writer", bound=Callable[..., object])


class Unfit(Exception):
    """Raised by a rule that cannot write anything here. Another rule is then drawn."""


def require(condition: object) -> None:
    """Gives up the current rule unless the condition holds."""
    if not condition:
        raise Unfit


class Type:
    """A type of the script. Rules ask for its traits and not for its name, so they work on types that come later."""

    is_data = False       # it holds no borrow, wherever it was read from
    is_handle = False     # it is rebound with `@`, and may be null
    is_object = False     # it can be passed as `&inout`
    is_storable = True    # a global, a field or an array may hold it
    is_copyable = True    # it can be assigned, and passed by value
    is_borrowed = False   # every variable of it is a borrow
    fits_region = False   # a struct or a slice may hold it

    def __init__(self, name: str) -> None:
        self.name = name
        self.record: Record | None = None   # what follows a `.`
        self.element: Type | None = None    # what follows a `[`
        self.twin: Type | None = None       # `T` for `T@`, and the reverse
        self.region: Type | None = None     # the region that it points into

    def in_signature(self) -> str:
        """Its name as a parameter or a result."""
        return self.name

    def constant(self) -> str:
        """A new value that needs no variable, for a field or a global to start with."""
        raise Unfit

    def create(self, scope: Scope) -> str:
        """A new value."""
        return self.constant()

    def give(self, scope: Scope) -> str:
        """A value for a receiver that keeps it."""
        return scope.without_borrows().value(self)

    def digest(self, value: str) -> str:
        """An `int` that is read from the value's memory. The value may be const."""
        raise Unfit

    def index(self, scope: Scope) -> str:
        """An index for `element`, which is nearly always in bounds."""
        return scope.one_of("0", "0", "1", "2")

    def declaration(self, name: str, value: str) -> str:
        """The statement that declares a local."""
        return f"{self.name} {name} = {value};"

    def assignment(self, place: str, value: str) -> str:
        """The expression that stores a value."""
        return f"{'@' * self.is_handle}{place} = {value}"

    def upset(self, scope: Scope, place: str) -> str:
        """A statement that frees or moves what the place holds."""
        require(self.is_copyable)
        is_cleared = self.is_handle and scope.chance(0.3)
        return self.assignment(place, "null" if is_cleared else self.create(scope.without_borrows().deeper())) + ";"


@dataclass(eq=False)
class Variable:
    """A name in scope."""

    name: str
    type: Type
    is_fixed: bool = False       # it cannot be assigned
    is_const: bool = False       # nor can anything in it, so it is only digested
    is_borrowed: bool = False
    takes_borrows: bool = False  # it is declared `local`
    is_local: bool = True        # false for a global or a member, which a function may return a reference to
    is_gone: bool = False        # it has been consumed, or its region has ended
    ending: Callable[[Scope], str] | None = None  # writes the statement that must consume it

    def __post_init__(self) -> None:
        self.is_borrowed |= self.type.is_borrowed


@dataclass(eq=False)
class Record:
    """A class or a struct. It gains fields and methods as the code that uses them is written."""

    head: str
    is_struct: bool = False
    fields: list[Variable] = field(default_factory=list)
    members: list[str] = field(default_factory=list)
    heir: Record | None = None  # a derived class, which may override the methods

    def __str__(self) -> str:
        return "\n".join([f"{self.head} {{", *self.members, "}"])


def never_called(_: Scope) -> str:
    """The argument for a parameter of a hook, which the source does not call."""
    raise Unfit


@dataclass
class Parameter:
    """A parameter: how it is declared, what the callee sees, and how a caller writes its argument."""

    declaration: str
    variable: Variable
    argument: Callable[[Scope], str] = never_called


@dataclass
class Signature:
    """What the body of a function, a closure or a hook must know about it."""

    result: Type | None = None
    returns_reference: bool = False
    parameters: list[Parameter] = field(default_factory=list)
    receiver: Type | None = None
    name: str = ""


class Sort(Enum):
    """What a rule writes. The comments give its arguments after the scope, and its result."""

    TYPE = auto()        # () -> list[Type]: adds types to the program, made of those that it has already
    STATEMENT = auto()   # () -> str
    UPSET = auto()       # () -> str: a statement that may pull memory from under other code; hooks favour these
    OPENING = auto()     # () -> str: a statement that leaves a cleanup for the end of the block; functions favour these
    VALUE = auto()       # (Type) -> str
    PLACE = auto()       # (Type) -> str: something that can be assigned to
    PARAMETER = auto()   # (Type, name) -> Parameter
    ENDING = auto()      # (Variable) -> str: a statement that consumes a resource


@dataclass(frozen=True)
class Rule:
    """One way to write a piece of code. A leaf stays small by itself, so it is allowed when space has run out."""

    sort: Sort
    weight: float
    is_leaf: bool
    write: Callable[..., object]


@dataclass
class Feature:
    """The rules of one part of the language. `share` is the fraction of programs that use it."""

    share: float
    rules: list[Rule] = field(default_factory=list)

    def rule(self, sort: Sort, weight: float, *, is_leaf: bool = False) -> Callable[[Writer], Writer]:
        """A decorator that adds a rule."""
        def add(write: Writer) -> Writer:
            self.rules.append(Rule(sort, weight, is_leaf, write))
            return write
        return add

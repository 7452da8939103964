"""Function handles: closures that capture anything in scope, and delegates."""

from dataclasses import replace

from bodies import body, entry
from features.basics import INT
from features.functions import MOST_FUNCTIONS, define
from model import Feature, Signature, Sort, Type, Variable, require
from writer import Scope

feature = Feature(share=0.4)


def choose_captures(scope: Scope) -> list[Variable]:
    """A few of the locals. A borrow is among them only if the closure is not kept."""
    captures: list[Variable] = []
    for position, variable in reversed(list(enumerate(scope.variables))):
        if variable.is_local and len(captures) < 3 and scope.chance(0.7) and (scope.allows(position) or scope.dare()):
            captures.append(variable)
    return captures[::-1]


def closure(scope: Scope, signature: Signature, *, moved: Variable | None = None, last: str | None = None) -> str:
    """A lambda whose body is a hook. It owns the resource `moved`."""
    captures = [variable for variable in choose_captures(scope) if variable is not moved]
    names = [variable.name for variable in captures]
    inside = [replace(variable, is_fixed=True, is_gone=False, ending=None) for variable in captures]
    if moved:
        names.append(f"move {moved.name}")
        inside.append(replace(moved, is_gone=False))
    capture_list = f"[{', '.join(names)}]" if names else ""
    parameters = ", ".join(parameter.declaration for parameter in signature.parameters)
    return f"function{capture_list}({parameters}) {body(entry(scope, signature, *inside), is_hook=True, last=last)}"


class Function(Type):
    """A handle to a function that gives a number."""

    is_handle = fits_region = True

    def __init__(self, funcdef: str) -> None:
        super().__init__(f"{funcdef}@")
        self.funcdef = funcdef

    def constant(self) -> str:
        return f"{self.funcdef}(seven)"

    def create(self, scope: Scope) -> str:
        if scope.program.space <= 0 and not scope.chance(0.3):
            return self.constant()
        scope.program.space -= 1
        return f"{self.funcdef}({closure(scope, Signature(INT))})"

    def digest(self, value: str) -> str:
        return f"{value}()"


def new_funcdef(scope: Scope) -> Function:
    """Declares a type of function handle."""
    type_ = Function(scope.fresh("F"))
    scope.program.declarations.append(f"funcdef int {type_.funcdef}();")
    return type_


@feature.rule(Sort.TYPE, 6)
def function_type(scope: Scope) -> list[Type]:
    """The program's function handles."""
    return [new_funcdef(scope)]


@feature.rule(Sort.VALUE, 6)
def new_closure(scope: Scope, type_: Type) -> str:
    """A closure, more often than other types have a new value."""
    require(isinstance(type_, Function))
    return type_.create(scope)


@feature.rule(Sort.VALUE, 1)
def delegate(scope: Scope, type_: Type) -> str:
    """A method that is bound to its object."""
    require(isinstance(type_, Function) and len(scope.program.functions) < MOST_FUNCTIONS)
    handle = scope.some_type(lambda t: t.is_handle and t.record)
    method, receiver = scope.fresh("f"), handle.give(scope)
    define(scope, Signature(INT, receiver=handle.twin, name=method), is_hook=True)
    return f"{type_.name.rstrip('@')}({receiver}.{method})"

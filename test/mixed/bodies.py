"""Writes the bodies of functions, closures and hooks.

A hook is code that runs without a call in the source: a destructor, a cleanup, a comparison, a job. Hooks can start
one another without end, so each first asks `go()`, which is true half of the time until the program's fuel is spent.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from model import Record, Signature, Sort, Type, Unfit, Variable, require
from writer import Scope, braced

FUNCTION_SPACE = 3
HOOK_SPACE = 1


def return_statement(scope: Scope) -> str:
    """Leaves the function. A returned reference cannot lead into a local."""
    result = scope.signature.result
    if result is None:
        return "return;"
    if not scope.signature.returns_reference:
        return f"return {result.give(scope)};"
    lasting = scope.variables if scope.dare() else [v for v in scope.variables if not v.is_local]
    scope.program.space = max(scope.program.space, 1)
    return f"return {replace(scope, variables=lasting, is_lasting=True).place(result)};"


def members_of(receiver: Type | None) -> list[Variable]:
    """What a method sees of its object."""
    if receiver is None:
        return []
    assert receiver.record
    return [*receiver.record.fields, Variable("this", receiver, is_fixed=True, is_borrowed=True, is_local=False)]


def entry(outer: Scope, signature: Signature, *captures: Variable) -> Scope:
    """The scope at the start of a body."""
    variables = [*members_of(signature.receiver), *captures, *(p.variable for p in signature.parameters)]
    return Scope(outer.program, signature, variables, first_callee=outer.first_callee, block_depth=outer.block_depth)


def hook_statements(scope: Scope) -> str:
    """Statements that spend fuel, most of which upset something."""
    inner = scope.inner()
    count = scope.one_of(1, 1, 1, 2)
    lines = [inner.draw(Sort.UPSET) if scope.chance(0.6) else inner.statement() for _ in range(count)]
    return f"if (go()) {braced(*lines, *inner.last_uses())}"


def opening(scope: Scope) -> list[str]:
    """Often a statement that gives the function's return something to clean up."""
    with suppress(Unfit):
        require(scope.chance(0.6))
        return [scope.draw(Sort.OPENING)]
    return []


def body(scope: Scope, *, is_hook: bool = False, last: str | None = None) -> str:
    """A body from its entry scope. It consumes what it owns, and then runs `last` or returns."""
    owned = [variable for variable in scope.variables if variable.ending]
    scope.can_return = not owned and last is None
    if is_hook:
        lines = [hook_statements(scope)]
        # What follows runs without fuel, so it must not call anything.
        scope = scope.leaves_only()
    elif owned:
        lines = [scope.block()]
    else:
        lines = [*opening(scope), *scope.statements(1)]
    lines += scope.last_uses()
    lines += [variable.ending(scope) for variable in owned if variable.ending]
    if last is not None:
        lines.append(last)
    elif scope.signature.result:
        lines.append(return_statement(scope))
    text = braced(*lines)
    # On the head's line the reducer cannot take the fuel away, which would turn any fault into a runaway.
    return text.replace("\n", " ", 1) if is_hook else text


def write_later(scope: Scope, record: Record | None, space: int, write: Callable[[Scope], str]) -> None:
    """Adds a member to the record, or a declaration to the program, once the current function is complete."""
    program = scope.program

    def write_now() -> None:
        program.space = space
        text = write(Scope(program))
        if record:
            record.members.append(text)
        else:
            program.declarations.append(text)
    program.unwritten.append(write_now)


def add_hook(scope: Scope, record: Record | None, head: str, signature: Signature, last: str | None = None) -> None:
    """Declares a hook, such as a destructor."""
    write_later(scope, record, HOOK_SPACE,
                lambda top: f"{head} {body(entry(top, signature), is_hook=True, last=last)}")

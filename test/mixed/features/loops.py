"""Loops. Those over a container mix integer types, to tempt the optimizer into dropping a bounds check."""

from dataclasses import replace

from features.basics import INT
from model import Feature, Sort, Type, Variable
from writer import Scope, braced

feature = Feature(share=0.4)

INTEGERS = (*["int", "uint", "int64"] * 4, "uint64", "int8", "uint8", "int16", "uint16")


def loop_statements(scope: Scope, *variables: Variable) -> list[str]:
    """Any statements, after one that ends the loop whatever they do."""
    inner = replace(scope.inner(*variables), can_break=True)
    return ["if (--fuel < 0) break;", *inner.statements(), *inner.last_uses()]


def converted(scope: Scope, number: str, probability: float) -> str:
    """The number, often in another type."""
    return f"{scope.pick(INTEGERS)}({number})" if scope.chance(probability) else number


def wild_head(scope: Scope, counter: str, length: str) -> str:
    """A loop's head that may run past either end of the container."""
    limit, is_upward = scope.fresh("limit"), scope.chance(0.5)
    low, high = scope.one_of("0", "0", "0", "1", "-1"), scope.one_of(length, f"{length} - 1", "2", "2", "5")
    first, last = (low, high) if is_upward else (high, low)
    comparison = scope.one_of("<", "<=", "!=") if is_upward else scope.one_of(">", ">=", ">=", "!=")
    step = scope.one_of("++", "++", " += 2") if is_upward else scope.one_of("--", "--", " -= 2")
    return (f"{scope.pick(INTEGERS)} {limit} = {last};\n"
            f"for ({scope.pick(INTEGERS)} {counter} = {first}; "
            f"{converted(scope, counter, 0.7)} {comparison} {converted(scope, limit, 0.2)}; {counter}{step})")


def access(scope: Scope, item: Type, element: str) -> str:
    """Reads or writes the element."""
    if scope.chance(0.5) and item.is_storable:
        return item.assignment(element, item.create(scope.without_borrows())) + ";"
    return f"note({item.digest(element)});"


@feature.rule(Sort.STATEMENT, 4)
def indexing_loop(scope: Scope) -> str:
    """Indexes in every round, so a loop that runs wild ends with an exception. For a slice that would be a panic."""
    type_ = scope.some_type(lambda t: t.element)
    assert type_.element
    container, counter = (scope.leaves_only() if scope.chance(0.7) else scope).place(type_), scope.fresh("i")
    index = converted(scope, counter, 0.2)
    lines = [access(scope, type_.element, f"{container}[{index}]")]
    if scope.chance(0.2) or "(" in container:
        rest = loop_statements(scope, Variable(f"int({counter})", INT, is_fixed=True, is_local=False))
        lines = scope.one_of(lines + rest, rest + lines)
    if scope.chance(0.95 if type_.region else 0.2):
        return f"for ({scope.pick(INTEGERS)} {counter} = 0; {counter} < {container}.length(); {counter}++) " + braced(
            *lines)
    loop = f"{wild_head(scope, counter, f'{container}.length()')} {braced(*lines)}"
    return f"try {braced(loop)} catch {{ caught(); }}"


@feature.rule(Sort.STATEMENT, 1.5)
def foreach(scope: Scope) -> str:
    """Visits the elements, while the body may change the container."""
    type_ = scope.some_type(lambda t: t.element)
    assert type_.element
    item = Variable(scope.fresh("e"), type_.element)
    return f"foreach ({item.type.name} {item.name} : {type_.give(scope)}) {braced(*loop_statements(scope, item))}"


@feature.rule(Sort.STATEMENT, 1)
def repetition(scope: Scope) -> str:
    """Runs statements a few times."""
    statements = braced(*loop_statements(scope))
    return scope.one_of(f"while (flip()) {statements}", f"do {statements} while (flip());")

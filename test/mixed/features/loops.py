"""Loops. Those over a container mix integer types, to tempt the optimizer into dropping a bounds check."""

from dataclasses import replace

from features.basics import INT, Number
from model import Feature, Sort, Type, Variable
from writer import Scope, braced

feature = Feature(share=0.4)

INTEGERS = (*["int", "uint", "int64"] * 4, "uint64", "int8", "uint8", "int16", "uint16")


def loop_statements(scope: Scope, *variables: Variable) -> list[str]:
    """Any statements, after one that ends the loop whatever they do."""
    inner = replace(scope.inner(*variables), can_break=True)
    return ["if (--fuel < 0) break;", *inner.statements(), *inner.last_uses()]


def converted(scope: Scope, number: str, type_: str, probability: float) -> str:
    """The number, at times in another type. One of the other sign is likeliest, since it moves the most values."""
    other_sign = type_.removeprefix("u") if type_.startswith("u") else f"u{type_}"
    target = scope.one_of(other_sign, other_sign, scope.pick(INTEGERS))
    return f"{target}({number})" if scope.chance(probability) else number


def wild_head(scope: Scope, counter: Variable, length: str) -> str:
    """A loop's head that may run past either end of the container."""
    limit, limit_type, is_upward = scope.fresh("limit"), scope.one_of("int64", scope.pick(INTEGERS)), scope.chance(0.5)
    low, high = scope.one_of("0", "0", "0", "1", "-1"), scope.one_of(length, f"{length} - 1", "2", "2", "5")
    first, last = (low, high) if is_upward else (high, low)
    comparison = scope.one_of("<", "<=", "!=") if is_upward else scope.one_of(">", ">=", ">=", "!=")
    step = scope.one_of("++", "++", " += 2") if is_upward else scope.one_of("--", "--", " -= 2")
    left, right = converted(scope, counter.name, counter.type.name, 0.7), converted(scope, limit, limit_type, 0.2)
    return (f"{limit_type} {limit} = {last};\n"
            f"for ({counter.type.name} {counter.name} = {first}; {left} {comparison} {right}; {counter.name}{step})")


def access(scope: Scope, item: Type, element: str) -> str:
    """Reads or writes the element."""
    if scope.chance(0.5) and item.is_storable:
        return item.assignment(element, item.create(scope.without_borrows())) + ";"
    return f"note({item.digest(element)});"


def loop_over(scope: Scope, container: str, item: Type, is_wild: bool) -> str:
    """A loop that indexes in every round, so that an exception ends it if it runs wild."""
    counter = Variable(scope.fresh("i"), Number(scope.one_of("int", scope.pick(INTEGERS))))
    name, length = counter.name, f"{container}.length()"
    lines = [access(scope, item, f"{container}[{converted(scope, name, counter.type.name, 0.2)}]")]
    # A call in the container's expression could make it grow, so such a loop needs fuel too.
    if scope.chance(0.2) or "(" in container:
        rest = loop_statements(scope, Variable(f"int({name})", INT, is_fixed=True, is_local=False))
        lines = scope.one_of(lines + rest, rest + lines)
    if not is_wild:
        return f"for ({counter.type.name} {name} = 0; {name} < {length}; {name}++) {braced(*lines)}"
    return "try " + braced(f"{wild_head(scope, counter, length)} {braced(*lines)}") + " catch { caught(); }"


@feature.rule(Sort.STATEMENT, 4)
def indexing_loops(scope: Scope) -> str:
    """Loops over one container. Those over a slice are seldom wild, since a panic ends the program."""
    type_ = scope.some_type(lambda t: t.element)
    assert type_.element
    container = (scope.leaves_only() if scope.chance(0.7) else scope).place(type_)
    count = 1 if "(" in container else 2
    return "\n".join(loop_over(scope, container, type_.element, scope.chance(0.05 if type_.region else 0.8))
                     for _ in range(count))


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

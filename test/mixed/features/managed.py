"""Managed handles, whose cleanups and transaction steps are hooks."""

from bodies import add_hook
from features.basics import INT
from model import Feature, Parameter, Signature, Sort, Type, Variable, require
from writer import Scope

feature = Feature(share=0.25)
# Few programs count frames, since that turns Haft's own optimizations off.
frames = Feature(share=0.2)


class Managed(Type):
    """A managed handle."""

    is_handle = fits_region = True

    def __init__(self, name: str, payload: Type, has_transactions: bool) -> None:
        super().__init__(f"{name}@")
        self.constructor, self.payload, self.has_transactions = name, payload, has_transactions

    def constant(self) -> str:
        return f"{self.constructor}({self.payload.constant()})"

    def create(self, scope: Scope) -> str:
        return f"{self.constructor}({self.payload.give(scope)})"

    def digest(self, value: str) -> str:
        return f"(isReleased({value}) ? 1 : 0)"

    def upset(self, scope: Scope, place: str) -> str:
        return f"release({place});" if scope.chance(0.4) else super().upset(scope, place)


@feature.rule(Sort.TYPE, 1.5)
def new_handle_type(scope: Scope) -> list[Type]:
    """A handle type whose payload is of any earlier type. Of a transaction's steps, one is a hook."""
    name = scope.fresh("H")
    type_ = Managed(name, scope.some_type(lambda t: t.is_storable), has_transactions=scope.chance(0.3))
    steps = ["begin", "commit", "rollback", *["prepare"] * scope.chance(0.4)] if type_.has_transactions else []
    busy = scope.pick(steps) if steps else None
    for option in ["cleanup", *steps]:
        result, last = ("bool", "return flip();") if option == "prepare" else ("void", None)
        head = f"{result} {option}{name}({type_.payload.name} payload)"
        if option in ("cleanup", busy):
            payload = Parameter("", Variable("payload", type_.payload))
            add_hook(scope, None, head, Signature(parameters=[payload]), last)
        else:
            scope.program.declarations.append(f"{head} {{ {last or f'note({len(option)});'} }}")
    options = " ".join(f"{option} = {option}{name};" for option in ["cleanup", *steps])
    scope.program.declarations.append(f"handle {name} = {type_.payload.name} {{ {options} }}")
    return [type_]


def some_handle(scope: Scope) -> Managed:
    """A managed type."""
    type_ = scope.some_type(lambda t: isinstance(t, Managed))
    assert isinstance(type_, Managed)
    return type_


@feature.rule(Sort.VALUE, 3)
def payload(scope: Scope, type_: Type) -> str:
    """What a handle wraps."""
    handle = some_handle(scope)
    require(handle.payload is type_)
    return f"unwrap({scope.value(handle)})"


@feature.rule(Sort.VALUE, 1)
def match(scope: Scope, type_: Type) -> str:
    """The live handle in an object."""
    require(isinstance(type_, Managed))
    owner = scope.some_type(lambda t: t.is_handle and t.record and any(f.type is type_ for f in t.record.fields))
    return f"({scope.value(owner)} ~ {type_.name.rstrip('@')})"


@feature.rule(Sort.STATEMENT, 3)
def transaction(scope: Scope) -> str:
    """`transact` on one handle or two."""
    type_ = some_handle(scope)
    require(type_.has_transactions)
    return f"transact ({', '.join(scope.value(type_) for _ in range(scope.one_of(1, 2)))}) {scope.block()}"


@feature.rule(Sort.OPENING, 1.5)
def scoped_release(scope: Scope) -> str:
    """`try (...)`, for a block or for the rest of the scope."""
    head = f"try ({scope.value(some_handle(scope))})"
    return head + ";" if scope.chance(0.5) else f"{head} {scope.block()}"


@frames.rule(Sort.VALUE, 6)
def count_frames(scope: Scope, type_: Type) -> str:
    """How many calls reach a handle, which must not depend on the level."""
    require(type_ is INT)
    handle = scope.value(some_handle(scope))
    scope.program.counts_frames = True
    return scope.one_of(f"int(frames({handle}))", f"(tryRelease({handle}) ? 1 : 0)")

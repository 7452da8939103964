"""Arrays of any type, and the methods that call back into the script: sorts, searches and copies."""

from features.basics import INT, Handle, Number, String
from features.closures import closure
from features.objects import Class, give_order
from model import Feature, Parameter, Signature, Sort, Type, Variable, require
from writer import Scope

feature = Feature(share=0.75)


class Array(Type):
    """`array<T>`. A new one has three elements."""

    is_object = True

    def __init__(self, element: Type, maker: str) -> None:
        super().__init__(f"array<{element.name}>")
        self.item = self.element = element
        self.maker = maker

    def constant(self) -> str:
        is_filled = isinstance(self.item, (Number, Class))
        return f"{self.name}(3)" if is_filled else f"{self.maker}()"

    def digest(self, value: str) -> str:
        return f"int({value}.length())"

    def upset(self, scope: Scope, place: str) -> str:
        if scope.chance(0.15):
            return super().upset(scope, place)
        if scope.chance(0.2):
            return self.item.upset(scope, f"{place}[{self.index(scope)}]")
        if scope.chance(0.3):
            return f"{place}.{scope.one_of('insertLast(', 'insertAt(0, ')}{self.item.give(scope.deeper())});"
        change = scope.one_of("resize(9)", "resize(0)", "resize(30)", "reserve(40)", "removeAt(0)", "removeLast()",
                              "removeRange(1, 1)", "reverse()")
        return f"{place}.{change};"


def some_array(scope: Scope) -> tuple[Type, Type]:
    """The type of an array or of a handle to one, and that of its elements."""
    array = scope.some_type(lambda t: isinstance(t, Array) or isinstance(t.twin, Array))
    assert array.element
    return array, array.element


def is_ordered(scope: Scope, type_: Type) -> bool:
    """Whether `sortAsc` and `find` can compare two of them."""
    return isinstance(type_, (Number, String)) or give_order(scope, type_)


@feature.rule(Sort.TYPE, 1.5)
def new_array(scope: Scope) -> list[Type]:
    """An array of an earlier type, the latest above all."""
    storable = [t for t in scope.program.types if t.is_storable]
    array = Array(scope.one_of(storable[-1], scope.pick(storable)), scope.fresh("three"))
    scope.program.declarations.append(
        f"{array.name}@ {array.maker}() {{ {array.name} a(3); "
        f"for (uint i = 0; i < three; i++) {array.item.assignment('a[i]', array.item.constant())}; return a; }}")
    handle = Handle(array)
    return scope.one_of([array], [array], [array, handle], [handle])


@feature.rule(Sort.TYPE, 1)
def second_array(scope: Scope) -> list[Type]:
    """At times another array."""
    return new_array(scope) if scope.chance(0.3) else []


@feature.rule(Sort.STATEMENT, 1.5)
def sort(scope: Scope) -> str:
    """Sorts by the elements' own order, or with a callback."""
    array, item = some_array(scope)
    receiver = scope.value(array)
    if scope.chance(0.3) and is_ordered(scope, item):
        return f"{receiver}.{scope.one_of('sortAsc', 'sortDesc')}();"
    pair = [Parameter(name, Variable(name, item, is_const=True))
            for name in (scope.fresh("x"), scope.fresh("y"))]
    left, right = (item.digest(parameter.declaration) for parameter in pair)
    callback = closure(scope, Signature(parameters=pair), last=f"return {left} < {right};")
    return f"{receiver}.sort({callback}{scope.one_of('', ', 0, 2')});"


@feature.rule(Sort.VALUE, 0.7)
def search(scope: Scope, type_: Type) -> str:
    """Compares the elements with a value, or with those of another array."""
    require(type_ is INT)
    array, item = some_array(scope)
    require(is_ordered(scope, item))
    if scope.chance(0.3):
        return f"({scope.value(array)} == {scope.value(array)} ? 1 : 0)"
    return f"{scope.value(array)}.find({scope.value(item)})"


@feature.rule(Sort.STATEMENT, 0.3)
def splice(scope: Scope) -> str:
    """Inserts an array into an array, perhaps into itself."""
    array, _ = some_array(scope)
    target = scope.variable(lambda v: v.type is array and not v.is_const).name
    source = scope.without_borrows().variable(lambda v: v.type is array and not v.is_const).name
    return f"if ({target}.length() < 9) {target}.insertAt(1, {source});"


@feature.rule(Sort.VALUE, 1)
def listed(scope: Scope, type_: Type) -> str:
    """A list of any values."""
    require(isinstance(type_, Array))
    assert type_.element
    return f"({type_.name} = {{{', '.join(type_.element.give(scope) for _ in range(3))}}})"

"""The library's other holders of a value: `dictionary`, `any`, `ref` and `weakref`."""

from dataclasses import dataclass

from features.basics import STRING
from features.objects import ClassHandle
from model import Feature, Sort, Type, require
from writer import Scope

feature = Feature(share=0.15)


@dataclass(frozen=True)
class Kind:
    """How a holder is spelled. `{C}` is the class held, `{h}` the holder and `{v}` a value."""

    name: str
    new: str
    stores: tuple[str, ...]
    load: str


HOLDERS_OF_HANDLES = (
    Kind("dictionary", '(dictionary = {{{{"k", @{v}}}}})',
         ('{h}.set("k", @{v})', '@{h}["k"] = {v}', '@{h}["other"] = {v}', '{h}.delete("k")', "{h}.deleteAll()"),
         'cast<{C}>({h}["k"])'),
    Kind("ref", "ref(@{v})", ("@{h} = {v}", "@{h} = null"), "cast<{C}>({h})"),
    Kind("weakref<{C}>", "weakref<{C}>({v})", ("@{h} = {v}",), "{h}.get()"),
)
HOLDERS_OF_STRINGS = (
    Kind("dictionary", '(dictionary = {{{{"k", {v}}}}})',
         ('{h}.set("k", {v})', '{h}["k"] = {v}', '{h}[{v}] = 1', '{h}.delete("k")'), 'string({h}["k"])'),
)


class Holder(Type):
    """A holder that this program uses for values of one type."""

    def __init__(self, kind: Kind, content: Type) -> None:
        self.kind, self.content = kind, content
        super().__init__(self.spell(kind.name))

    def spell(self, pattern: str, holder: str = "", value: str = "") -> str:
        """Fills in one of the kind's patterns."""
        return pattern.format(C=self.content.name.rstrip("@"), h=holder, v=value)

    def declaration(self, name: str, value: str) -> str:
        return f"{self.name} {name}; {self.assignment(name, value)};"

    def assignment(self, place: str, value: str) -> str:
        return f"{'@' * (self.name == 'ref')}{place} = {value}"

    def constant(self) -> str:
        return self.spell(self.kind.new, value=self.content.constant())

    def upset(self, scope: Scope, place: str) -> str:
        return self.spell(scope.pick(self.kind.stores), place, self.content.give(scope.deeper())) + ";"


@feature.rule(Sort.TYPE, 1)
def new_holder(scope: Scope) -> list[Type]:
    """A holder of handles if the program has a class by now, and else of strings."""
    handles = [t for t in scope.program.types if isinstance(t, ClassHandle)]
    if handles:
        return [Holder(scope.pick(HOLDERS_OF_HANDLES), scope.pick(handles))]
    return [Holder(scope.pick(HOLDERS_OF_STRINGS), STRING)]


@feature.rule(Sort.VALUE, 5)
def load(scope: Scope, type_: Type) -> str:
    """What a holder holds."""
    holder = scope.some_type(lambda t: isinstance(t, Holder) and t.content is type_)
    assert isinstance(holder, Holder)
    return holder.spell(holder.kind.load, scope.value(holder))


@feature.rule(Sort.STATEMENT, 1)
def through_any(scope: Scope) -> str:
    """Copies a value into an `any`, and out into a place."""
    type_ = scope.some_type(lambda t: t.is_storable)
    require(not isinstance(type_, Holder))
    at = "@" * type_.is_handle
    return f"any({at}{type_.give(scope)}).retrieve({at}{scope.place(type_)});"

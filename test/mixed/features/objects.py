"""Classes and counted handles. Their destructors, constructors and operators are hooks."""

from bodies import add_hook
from features.basics import INT, Handle
from features.records import new_record
from model import Feature, Parameter, Record, Signature, Sort, Type, Variable, require
from writer import Scope

feature = Feature(share=0.75)


class Class(Type):
    """An ordinary class."""

    is_object = True
    has_order = False

    def constant(self) -> str:
        return f"{self.name}()"

    def digest(self, value: str) -> str:
        return f"{value}.n"

    def upset(self, scope: Scope, place: str) -> str:
        assert self.record
        field = scope.pick(self.record.fields)
        return super().upset(scope, place) if field.type is INT else field.type.upset(scope, f"{place}.{field.name}")


class ClassHandle(Handle):
    """A handle that may lead to an object of a derived class."""

    def create(self, scope: Scope) -> str:
        assert self.record
        return f"Sub{self.target.name}()" if self.record.heir and scope.chance(0.5) else self.constant()


def add_operator(scope: Scope, type_: Class, head: str, last: str) -> None:
    """A method that containers call, with another object of the class."""
    other = Parameter("other", Variable("other", type_, is_const=True))
    signature = Signature(parameters=[other], receiver=type_)
    add_hook(scope, type_.record, f"{head}(const {type_.name} &inout other)", signature, last)


def give_order(scope: Scope, type_: Type) -> bool:
    """Makes sure that a class has an `opCmp`. False if the type is neither a class nor a handle to one."""
    target = type_.twin if type_.is_handle else type_
    if isinstance(target, Class) and not target.has_order:
        target.has_order = True
        add_operator(scope, target, "int opCmp", "return n - other.n;")
    return isinstance(target, Class)


@feature.rule(Sort.TYPE, 4)
def new_class(scope: Scope) -> list[Type]:
    """A class and its handle."""
    type_ = Class(scope.fresh("C"))
    record = type_.record = new_record(scope, f"class {type_.name}")
    if scope.chance(0.7):
        add_hook(scope, record, f"~{type_.name}()", Signature(receiver=type_))
    if scope.chance(0.15):
        record.heir = Record(f"class Sub{type_.name} : {type_.name}")
        scope.program.declarations.append(record.heir)
        add_hook(scope, record.heir, f"~Sub{type_.name}()", Signature(receiver=type_))
    if scope.chance(0.1):
        add_hook(scope, record, f"{type_.name}()", Signature(receiver=type_))
    if scope.chance(0.15):
        add_operator(scope, type_, f"{type_.name} &opAssign", "n = other.n; return this;")
    handle = ClassHandle(type_)
    return [type_, handle] if scope.chance(0.5) else [handle]


@feature.rule(Sort.TYPE, 1)
def second_class(scope: Scope) -> list[Type]:
    """At times another class, whose fields can be of the types so far."""
    return new_class(scope) if scope.chance(0.3) else []


@feature.rule(Sort.VALUE, 0.5)
def comparison(scope: Scope, type_: Type) -> str:
    """Calls `opCmp`."""
    require(type_ is INT)
    handle = scope.some_type(lambda t: isinstance(t, ClassHandle))
    give_order(scope, handle)
    return f"({scope.value(handle)}.opCmp({scope.value(handle)}))"


@feature.rule(Sort.VALUE, 0.4, is_leaf=True)
def moved_handle(scope: Scope, type_: Type) -> str:
    """Takes the handle out of a local."""
    require(type_.is_handle)
    return f"(move {scope.variable(lambda v: v.type is type_ and v.is_local and not (v.is_fixed or v.is_const)).name})"


@feature.rule(Sort.UPSET, 0.5, is_leaf=True)
def keep_this(scope: Scope) -> str:
    """Stores `this`, which in a destructor brings the object back to life."""
    receiver = scope.variable(lambda v: v.name == "this" and isinstance(v.type, Class)).type
    assert receiver.twin
    return f"@{scope.place(receiver.twin)} = this;"

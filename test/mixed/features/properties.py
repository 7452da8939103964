"""Property accessors: calls that are written as fields."""

from bodies import add_hook
from features.basics import INT
from features.objects import ClassHandle
from model import Feature, Parameter, Signature, Sort, Type, Variable, require
from writer import Scope

feature = Feature(share=0.15)


def new_property(scope: Scope, type_: Type) -> str:
    """A property of some object. Its accessors are hooks."""
    require(type_.is_data or type_.is_handle)
    handle, name = scope.some_type(lambda t: isinstance(t, ClassHandle)), scope.fresh("q")
    owner, value = scope.value(handle), Parameter("value", Variable("value", type_))
    add_hook(scope, handle.record, f"{type_.name} get_{name}() property", Signature(type_, receiver=handle.twin))
    add_hook(scope, handle.record, f"void set_{name}({type_.name} value) property",
             Signature(parameters=[value], receiver=handle.twin))
    return f"{owner}.{name}"


@feature.rule(Sort.VALUE, 2)
def get(scope: Scope, type_: Type) -> str:
    """Calls a getter."""
    require(type_.is_data)
    return new_property(scope, type_)


@feature.rule(Sort.STATEMENT, 3)
def put(scope: Scope) -> str:
    """Calls a setter, or both accessors."""
    type_ = scope.some_type()
    if type_.is_data and scope.chance(0.5):
        return f"{new_property(scope, type_)} += {scope.value(INT)};"
    return type_.assignment(new_property(scope, type_), type_.give(scope)) + ";"

"""`?:`, as a value and as a place."""

from features.basics import condition
from model import Feature, Sort, Type, require
from writer import Scope

feature = Feature(share=0.5)


@feature.rule(Sort.VALUE, 1.5)
def chosen_value(scope: Scope, type_: Type) -> str:
    """One of two values."""
    require(type_.region is not type_)
    return f"({condition(scope)} ? {scope.value(type_)} : {scope.value(type_)})"


@feature.rule(Sort.PLACE, 2.5)
def chosen_place(scope: Scope, type_: Type) -> str:
    """One of two places."""
    require(type_.is_copyable)
    return f"({condition(scope)} ? {scope.draw(Sort.PLACE, type_)} : {scope.place(type_)})"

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


@feature.rule(Sort.PLACE, 4)
def chosen_place(scope: Scope, type_: Type) -> str:
    """One of two places."""
    require(type_.is_copyable)
    arms = [scope.expose(type_, scope.draw(Sort.PLACE, type_)) for _ in range(2)]
    return f"({condition(scope)} ? {arms[0]} : {arms[1]})"

"""Functions that return a reference. The callee's cleanups run between the `return` and the caller's use of it."""

from features.functions import call
from model import Feature, Sort, Type, require
from writer import Scope

feature = Feature(share=0.5)


@feature.rule(Sort.PLACE, 7)
def returned_reference(scope: Scope, type_: Type) -> str:
    """A call as a place."""
    require(type_.is_storable and (not scope.is_lasting or scope.chance(0.3)))
    return call(scope, type_, returns_reference=True)
